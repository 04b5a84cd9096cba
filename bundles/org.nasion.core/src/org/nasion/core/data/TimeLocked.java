package org.nasion.core.data;

import java.util.function.UnaryOperator;

/** Stretches of one length around an event: epochs or averages. */
public sealed interface TimeLocked extends Signal permits Epochs, Averages {
  TimeAxis times();

  @Override
  default double rate() {
    return times().rate();
  }

  /** Applies a change to each whole trial or wave. Standard errors are dropped. */
  TimeLocked mapWaves(Channels channels, TimeAxis times, UnaryOperator<Block> change);

  @Override
  TimeLocked withHistory(History history);
}
