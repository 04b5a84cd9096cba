package org.nasion.core.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nasion.core.data.Recording;

/** A family of files, on the {@code org.nasion.core.formats} extension point. */
public interface Format {
  /** The usual endings, such as ".vhdr", for dialogs and messages; the first is for writing. */
  List<String> endings();

  /**
   * Tells by content whether the file or folder is of this format.
   *
   * @param head the file's first bytes, up to 4096; none for a folder
   */
  boolean recognises(Path path, byte[] head);

  /** True of a format so loose that it is asked only after all the others. */
  default boolean isLastResort() {
    return false;
  }

  /** Reads the description now and, where the format allows, the samples on demand. */
  Recording read(Path path, ReadOptions options) throws IOException;

  /** Every file whose content the recording depends on. */
  default List<Path> files(Path path) throws IOException {
    return List.of(path);
  }
}
