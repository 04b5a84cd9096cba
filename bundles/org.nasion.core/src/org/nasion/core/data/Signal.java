package org.nasion.core.data;

import java.util.function.UnaryOperator;

/** Channels over time: a recording's stream in focus, epochs or averages. */
public sealed interface Signal extends Data permits Recording, TimeLocked {
  Channels channels();

  /** The nominal rate in Hz. */
  double rate();

  History history();

  /** The same samples, with as many channels under other names, types or marks. */
  Signal withChannels(Channels channels);

  Signal withHistory(History history);

  /**
   * Applies, when samples are read, a change in which each instant depends on that instant alone.
   * The change owns the block that it is given, and may return it. Standard errors are dropped.
   */
  Signal mapSamples(Channels channels, UnaryOperator<Block> change);

  /** Only these channels, in this order. */
  default Signal pickChannels(int[] indices) {
    return mapSamples(channels().subset(indices), block -> block.pick(indices));
  }
}
