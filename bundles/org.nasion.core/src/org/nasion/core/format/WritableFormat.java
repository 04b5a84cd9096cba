package org.nasion.core.format;

import java.nio.file.Path;
import java.util.List;
import org.nasion.core.data.Signal;

/** A format that can be written. */
public interface WritableFormat extends Format {
  /**
   * Writes each file whole or not at all, and gives notes on whatever the format could not hold.
   */
  List<String> write(Signal signal, Path file);

  /** Every file that {@link #write} makes for this name. */
  default List<Path> filesWritten(Path file) {
    return List.of(file);
  }
}
