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

  /** The files that {@link #write} makes for this name, whatever the signal. */
  default List<Path> filesWritten(Path file) {
    return List.of(file);
  }

  /** How a step ends the name of this signal's file, such as "-epo.fif" when asked for ".fif". */
  default String endingFor(Signal signal, String ending) {
    return ending;
  }
}
