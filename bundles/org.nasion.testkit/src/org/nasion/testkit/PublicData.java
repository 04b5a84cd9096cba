package org.nasion.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.nasion.core.data.Recording;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;

/** Public recordings and reference values, which lie outside the project. */
public final class PublicData {
  private PublicData() {}

  /**
   * A file under the folder that the property {@code nasion.data} names, such as
   * "data/edf/test.edf". Without it the test is skipped.
   */
  public static Path file(String path) {
    String folder = System.getProperty("nasion.data", "");
    Path file = Path.of(folder, path);
    assumeTrue(!folder.isEmpty() && Files.exists(file), "the public file " + path + " is not here");
    return file;
  }

  public static Recording recording(String path) {
    return Formats.read(ClasspathCatalog.get(), file(path), ReadOptions.NONE);
  }
}
