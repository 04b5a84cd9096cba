package org.nasion.testkit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;

/** Small seeded signals for tests. */
public final class Signals {
  private Signals() {}

  /** A value for a channel, counted from 0, at a time in s. */
  @FunctionalInterface
  public interface Formula {
    double at(int channel, double time);
  }

  /** White noise with a standard deviation of 1. */
  public static Formula noise(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return (channel, time) -> random.nextGaussian();
  }

  public static Block block(int channels, TimeAxis times, Formula formula) {
    Block block = new Block(channels, times.length());
    for (int sample = 0; sample < times.length(); sample++) {
      for (int channel = 0; channel < channels; channel++) {
        block.set(channel, sample, formula.at(channel, times.time(sample)));
      }
    }
    return block;
  }

  public static Recording recording(
      Channels channels, double rate, double seconds, Formula formula, Event... events) {
    return Recording.of(
        channels,
        rate,
        block(channels.size(), new TimeAxis(rate, 0, (int) Math.round(seconds * rate)), formula),
        List.of(events));
  }

  /**
   * Trials whose conditions take turns; {@code trial} gives the formula of each, counted from 0.
   */
  public static Epochs epochs(
      Channels channels,
      TimeAxis times,
      int count,
      List<String> conditions,
      IntFunction<Formula> trial) {
    return Epochs.of(
        channels,
        times,
        IntStream.range(0, count).mapToObj(i -> conditions.get(i % conditions.size())).toList(),
        IntStream.range(0, count)
            .mapToObj(i -> block(channels.size(), times, trial.apply(i)))
            .toList());
  }

  /** All the samples of the stream in focus. */
  public static Block samples(Recording recording) {
    return recording.stream().read(0, Math.toIntExact(recording.stream().length()));
  }
}
