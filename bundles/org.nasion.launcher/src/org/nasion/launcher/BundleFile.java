package org.nasion.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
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

  static BundleFile read(Path jar, boolean isUsers) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Manifest manifest = file.getManifest();
      java.util.jar.Attributes headers =
          manifest == null ? new java.util.jar.Attributes() : manifest.getMainAttributes();
      String name =
          Objects.toString(headers.getValue("Bundle-SymbolicName"), "").split(";")[0].strip();
      if (name.isEmpty()) {
        throw new IOException("it is not a bundle");
      }
      boolean ownCode = isUsers || name.startsWith("org.nasion.");
      String version = Objects.toString(headers.getValue("Bundle-Version"), "0");
      boolean needsDisplay =
          FOR_DISPLAY.matcher(name).lookingAt()
              || FOR_DISPLAY
                  .matcher(Objects.toString(headers.getValue("Require-Bundle"), ""))
                  .find();
      return new BundleFile(
          jar, name, version, ownCode ? contentOf(file) : version, needsDisplay, isUsers);
    }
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
