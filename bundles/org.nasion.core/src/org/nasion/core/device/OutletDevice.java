package org.nasion.core.device;

import java.util.List;

/** A device that passes streams on to other programs. */
public interface OutletDevice<S extends Record> extends Device<S> {
  Outlet publish(S settings, List<Feed.Source> streams, Bench bench);

  /** Sends on whatever it receives. */
  interface Outlet extends Feed.Receiver, AutoCloseable {
    @Override
    void close();
  }
}
