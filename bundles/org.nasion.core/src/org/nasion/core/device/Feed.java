package org.nasion.core.device;

import java.util.List;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;

/** An open source of streams, which one thread asks many times a second for what has arrived. */
public interface Feed extends AutoCloseable {
  /** Channels at one nominal rate in Hz. */
  record Source(String name, Channels channels, double rate) {}

  /** Takes what arrives. Times are on the bench's clock. */
  interface Receiver {
    /**
     * Samples of the stream at this place in the list, at even steps from {@code time}. The block
     * is shared, so never change it.
     */
    void samples(int stream, double time, Block block);

    void event(Event event);
  }

  /** They stay the same while it is open. */
  List<Source> streams();

  /**
   * Hands over what has arrived since the last call, without waiting. A dropout shows as a jump in
   * the times. False once nothing more will come.
   */
  boolean deliver(Receiver receiver);

  /** Is told what a session has just done, which matters only to a simulated person. */
  default void hear(Event event) {}

  @Override
  void close();
}
