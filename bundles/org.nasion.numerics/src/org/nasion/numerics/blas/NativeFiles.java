package org.nasion.numerics.blas;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Copies the libraries of the OpenBLAS fragment to where the system can load them. */
final class NativeFiles {
  private static final String VERSION = "0.3.31";

  /** Each library comes after those that it needs; a platform has only some of them. */
  private static final List<String> IN_ORDER =
      List.of(
          "libgcc_s.so.1",
          "libquadmath.so.0",
          "libgfortran.so.5",
          "libopenblas.so.0",
          "libgcc_s.1.1.dylib",
          "libgcc_s.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.5.dylib",
          "libgfortran.dylib",
          "libopenblas.0.dylib",
          "libopenblas.dll");

  private NativeFiles() {}

  /** In the order of loading, OpenBLAS last; none if the fragment for this platform is absent. */
  static List<Path> unpacked() throws IOException {
    String platform = platform();
    List<Path> files = new ArrayList<>();
    Path folder = null;
    String home = System.getProperty("nasion.home", "");
    for (String name : IN_ORDER) {
      URL source =
          NativeFiles.class.getResource("/lib/org/bytedeco/openblas/" + platform + "/" + name);
      if (source != null) {
        if (folder == null) {
          folder =
              home.isEmpty()
                  ? temporaryFolder()
                  : Files.createDirectories(
                      Path.of(home, "native", "openblas-" + VERSION + "-" + platform));
        }
        Path file = folder.resolve(name);
        copyOnce(source, file);
        if (home.isEmpty()) {
          file.toFile().deleteOnExit();
        }
        files.add(file);
      }
    }
    return files;
  }

  private static Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("nasion-openblas");
    folder.toFile().deleteOnExit();
    return folder;
  }

  /** A file appears whole or not at all, so that several processes can start at once. */
  private static void copyOnce(URL source, Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    Path partial = Files.createTempFile(file.getParent(), "unpacking", "");
    try (InputStream bytes = source.openStream()) {
      Files.copy(bytes, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return (system.startsWith("mac")
            ? "macosx"
            : system.startsWith("windows") ? "windows" : "linux")
        + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x86_64");
  }
}
