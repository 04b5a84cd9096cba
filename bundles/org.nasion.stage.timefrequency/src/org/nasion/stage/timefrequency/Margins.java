package org.nasion.stage.timefrequency;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;

/**
 * The two ends of an epoch, where a wavelet or a filter reaches beyond the samples. Power there is
 * wrong, and as a baseline it would make a change out of nothing, so it is missing.
 *
 * @param epoch the times of the samples
 * @param width of each margin, in s
 * @param keepsTimeOrder true if the values before the event are to show nothing from after it
 */
record Margins(Window epoch, double width, boolean keepsTimeOrder) {
  /** A response can be many times the power before it, so it must lie more than a margin away. */
  private static final double CLEAR = 1.5;

  private boolean isSound(double time) {
    return time >= epoch.start() + width && time <= epoch.end() - width;
  }

  /** Of the values at these times, with those in the margins missing. */
  Block cutFrom(Block values, TimeAxis times) {
    Block cut = values.copy();
    for (int sample = 0; sample < cut.length(); sample++) {
      if (!isSound(times.time(sample))) {
        Arrays.fill(
            cut.values(), sample * cut.channels(), (sample + 1) * cut.channels(), Float.NaN);
      }
    }
    return heldBeforeEvent(cut, times, 0);
  }

  /**
   * To keep the time order, the values that the event's aftermath can reach repeat the last one
   * that it cannot. Unlike a gap, that leaves a window's mean as it is in noise.
   *
   * @param smoothing in s, by which the values reach further than the margins' width
   */
  Block heldBeforeEvent(Block values, TimeAxis times, double smoothing) {
    for (int sample = 0; keepsTimeOrder && sample < values.length(); sample++) {
      if (times.time(sample) > -CLEAR * width - smoothing && times.time(sample) <= 0) {
        for (int channel = 0; channel < values.channels(); channel++) {
          values.set(channel, sample, sample == 0 ? Double.NaN : values.get(channel, sample - 1));
        }
      }
    }
    return values;
  }

  /** Refuses a baseline that lies wholly in a margin; {@code what} has these margins. */
  void requireRoom(Window baseline, TimeAxis times, String what) {
    TimeAxis.Range range = times.range(baseline, "baseline");
    if (IntStream.range(range.start(), range.end()).noneMatch(i -> isSound(times.time(i)))) {
      throw InputException.inSetting(
          "baseline",
          "the baseline lies within "
              + Numbers.brief(width)
              + " s of an end of the epoch, where the power "
              + what
              + " cannot be known; cut longer epochs, or move the baseline");
    }
  }
}
