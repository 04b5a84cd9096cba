package org.nasion.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A bundle's jar.
 *
 * @param content a digest of its files, which a rebuild of the same code leaves as it is
 * @param isUsers true if the user installed it
 */
record BundleFile(
    Path path, String name, String version, String content, boolean needsDisplay, boolean isUsers) {
  private static final Pattern FOR_DISPLAY =
      Pattern.compile(
          "org\\.nasion\\.ui\\b|org\\.eclipse\\.(swt|ui\\b|e4|jface|help|emf|urischeme|core\\.databinding|equinox\\.(p2|security)\\.ui)|org\\.apache\\.(batik|xml)|com\\.(ibm\\.icu|github\\.weisj)");

  /** From a jar, or from the folder into which p2 unpacks some of the platform's bundles. */
  static BundleFile read(Path path, boolean isUsers) throws IOException {
    if (Files.isDirectory(path)) {
      try (InputStream in = Files.newInputStream(path.resolve(JarFile.MANIFEST_NAME))) {
        return of(path, new Manifest(in), () -> "" + path.toFile().lastModified(), isUsers);
      }
    }
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      return of(
          path,
          Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new),
          () -> contentOf(jar),
          isUsers);
    }
  }

  private static BundleFile of(
      Path path, Manifest manifest, Supplier<String> content, boolean isUsers) throws IOException {
    UnaryOperator<String> header =
        key -> Objects.toString(manifest.getMainAttributes().getValue(key), "");
    String name = header.apply("Bundle-SymbolicName").split(";")[0].strip();
    if (name.isEmpty()) {
      throw new IOException("it is not a bundle");
    }
    String version = header.apply("Bundle-Version");
    boolean needsDisplay =
        FOR_DISPLAY.matcher(name).lookingAt()
            || FOR_DISPLAY.matcher(header.apply("Require-Bundle")).find();
    return new BundleFile(
        path,
        name,
        version,
        isUsers || name.startsWith("org.nasion.") ? content.get() : version,
        needsDisplay,
        isUsers);
  }

  /** The manifest and Maven's notes change with each build, so they are left out. */
  private static String contentOf(JarFile file) {
    String listing =
        file.stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
            .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
            .sorted()
            .collect(Collectors.joining("\n"));
    return UUID.nameUUIDFromBytes(listing.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** How the framework installs it without a copy. */
  String location() {
    return "reference:file:" + path.toString().replace('\\', '/');
  }
}
