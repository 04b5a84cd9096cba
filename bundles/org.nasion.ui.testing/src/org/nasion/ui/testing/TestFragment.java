package org.nasion.ui.testing;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Packs a scenario, this harness and JUnit's assertions as a fragment of the scenario's bundle. */
final class TestFragment {
  private static final List<String> ASSERTIONS =
      List.of(
          "org.junit.jupiter.api.Assertions",
          "org.opentest4j.AssertionFailedError",
          "org.junit.platform.commons.util.StringUtils");

  static final String JAR = "scenario.jar";

  private TestFragment() {}

  /** Adds the jar to the plug-ins that the product starts. Installing another takes it out. */
  static void enlist(Path home) throws IOException {
    Path list = home.resolve("plugins.list");
    Files.write(
        list,
        Stream.concat(
                Files.exists(list) ? Files.readAllLines(list).stream() : Stream.empty(),
                Stream.of(JAR))
            .distinct()
            .toList());
  }

  static void write(Class<?> scenario, Path jar) throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "org.nasion.ui.scenario;singleton:=true",
            "Bundle-Version",
            "1.0.0",
            "Fragment-Host",
            scenario.getPackageName(),
            "DynamicImport-Package",
            "*")
        .forEach(manifest.getMainAttributes()::putValue);
    Map<String, byte[]> entries = new TreeMap<>();
    entries.put(
        "fragment.xml",
        ("<fragment><extension point=\"org.eclipse.ui.startup\"><startup class=\""
                + ScenarioRunner.class.getName()
                + "\"/></extension></fragment>")
            .getBytes(StandardCharsets.UTF_8));
    try {
      gather(scenario, scenario.getPackageName(), entries);
      gather(TestFragment.class, TestFragment.class.getPackageName(), entries);
      for (String name : ASSERTIONS) {
        gather(Class.forName(name, false, scenario.getClassLoader()), "org", entries);
      }
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IOException("the test's classes cannot be found", e);
    }
    try (JarOutputStream out =
        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)), manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }

  /** All below a package, from the jar or folder that holds a class. */
  private static void gather(Class<?> member, String below, Map<String, byte[]> entries)
      throws IOException, URISyntaxException {
    Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem archive =
        Files.isDirectory(source) ? null : FileSystems.newFileSystem(source)) {
      Path root = archive == null ? source : archive.getPath("/");
      try (Stream<Path> files = Files.walk(root.resolve(below.replace('.', '/')))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          entries.put(
              root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
        }
      }
    }
  }
}
