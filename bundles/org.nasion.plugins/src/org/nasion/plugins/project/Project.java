package org.nasion.plugins.project;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.plugins.store.BundleJar;
import org.nasion.plugins.store.Folders;

/** A plug-in project in Eclipse's usual layout, with its tests in src_test. */
public record Project(BundleJar bundle) {
  public static boolean isAt(Path folder) {
    return Files.isRegularFile(folder.resolve(JarFile.MANIFEST_NAME));
  }

  public static Project at(Path folder) {
    return new Project(BundleJar.read(folder.toAbsolutePath().normalize()));
  }

  Path folder() {
    return bundle.file();
  }

  Path jar() {
    return folder().resolve("target").resolve(bundle.id() + ".jar");
  }

  /**
   * The files and folders that go into the jar as they are: the bin.includes of build.properties.
   */
  List<Path> included() {
    Path file = folder().resolve("build.properties");
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(Files.exists(file) ? Files.readString(file).replace("\ufeff", "") : ""));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    List<Path> included =
        Arrays.stream(properties.getProperty("bin.includes", "META-INF/,plugin.xml").split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .map(name -> folder().resolve(name).normalize())
            .toList();
    for (Path path : included) {
      if (!Files.exists(path) || !path.startsWith(folder())) {
        throw InputException.inFile(
            file,
            "bin.includes names " + folder().relativize(path) + ", which is not in the project");
      }
    }
    return included;
  }

  /** Refuses a jar that is missing or older than what it was made from. */
  public Path builtJar() {
    if (!Files.exists(jar())) {
      throw InputException.inFile(
          folder(), "this plug-in is not built yet; run its build script first");
    }
    FileTime built = Folders.modified(jar());
    Stream.concat(included().stream(), Stream.of(folder().resolve("src")))
        .flatMap(path -> Folders.files(path).stream())
        .filter(file -> Folders.modified(file).compareTo(built) > 0)
        .findFirst()
        .ifPresent(
            file -> {
              throw InputException.inFile(
                  file, "this has changed since the plug-in was built; run its build script again");
            });
    return jar();
  }
}
