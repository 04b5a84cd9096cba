package org.nasion.core.format;

import java.nio.file.Path;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;

/** A format that can be written while its samples are still arriving, as XDF can. */
public interface LiveFormat extends Format {
  /** Begins a new file; one that exists is refused. */
  Sink begin(Path file);

  /**
   * A file that grows, and that can be read up to the last flush after a crash. Any thread may use
   * it. Times are in s on one clock, and a failure to write is an {@link
   * org.nasion.core.InputException}.
   */
  interface Sink extends AutoCloseable {
    /** Declares a stream at a nominal rate in Hz, and gives the number by which it is written. */
    int addStream(String name, Channels channels, double rate);

    /**
     * Appends samples, the first of which was taken at {@code time} and the others at the nominal
     * rate.
     */
    void append(int stream, double time, Block block);

    /** Appends an event with its duration and attributes. */
    void mark(Event event);

    /** Puts on the disk all that was appended so far. */
    void flush();

    @Override
    void close();
  }
}
