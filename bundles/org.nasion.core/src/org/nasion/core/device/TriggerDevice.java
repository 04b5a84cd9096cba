package org.nasion.core.device;

/** A device that sends trigger codes. */
public interface TriggerDevice<S extends Record> extends Device<S> {
  TriggerLine openTriggers(S settings);

  /**
   * An open connection. A failure is an {@link org.nasion.core.InputException}; nothing is resent.
   */
  interface TriggerLine extends AutoCloseable {
    void send(int code);

    @Override
    void close();
  }
}
