package org.nasion.engine.output;

import java.io.IOException;
import java.nio.file.Path;

/** Paths without links, by which two names of one file compare equal. */
final class RealPaths {
  private RealPaths() {}

  /** Of a file that need not exist yet. */
  static Path of(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return ofFolderOf(file);
    }
  }

  /** With the links of its folder followed, but not one that the file itself may be. */
  static Path ofFolderOf(Path file) {
    Path whole = file.toAbsolutePath();
    Path folder = whole.getParent();
    return folder == null ? whole : of(folder).resolve(whole.getFileName()).normalize();
  }
}
