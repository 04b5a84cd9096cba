package org.nasion.engine;

import org.nasion.core.figure.Figure;

/** Follows a run, and may cancel it. It is called from any thread. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Once this is true, the run ends with a {@link CancellationException}. */
  default boolean isCancelled() {
    return false;
  }

  /** The share of the whole that is done, from 0 to 1, and what is being done. */
  default void progress(double share, String activity) {}

  /** The recording is {@link Study#GROUP} for a group step. */
  default void stateChanged(String recording, String step, StepState state) {}

  /** A figure of work in progress. */
  default void show(String recording, String step, Figure interim) {}
}
