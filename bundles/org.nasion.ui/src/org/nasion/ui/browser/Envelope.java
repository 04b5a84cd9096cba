package org.nasion.ui.browser;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.nasion.core.data.Block;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Window;

/**
 * The range of each channel in each column of pixels, at {@code column * channels + channel}. No
 * peak is lost at any zoom. Where there is no value, the low end lies above the high one.
 */
record Envelope(int columns, int channels, float[] low, float[] high) {
  /**
   * So many values are read afresh rather than taken from the overview, which is a little coarser.
   */
  private static final long FEW_VALUES = 1 << 19;

  /** More than these are not read for one picture, which then waits for the overview. */
  private static final long MOST_VALUES = 1 << 24;

  static Envelope of(SignalStream stream, Overview overview, Window times, int columns) {
    int channels = stream.channels().size();
    Envelope envelope =
        new Envelope(
            columns,
            channels,
            Overview.filled(columns * channels, Float.POSITIVE_INFINITY),
            Overview.filled(columns * channels, Float.NEGATIVE_INFINITY));
    double samples = times.length() * stream.rate();
    double values = Math.min(samples, stream.length()) * channels;
    for (Segment segment : stream.timeline().segments()) {
      double origin = segment.first() + (times.start() - segment.start()) * segment.rate();
      double step = times.length() / columns * segment.rate();
      long first = (long) Math.max(segment.first(), Math.floor(origin));
      long last = (long) Math.min(segment.limit() - 1, Math.ceil(origin + columns * step));
      if (first > last) {
        continue;
      }
      boolean suitsOverview =
          values > FEW_VALUES && step * 3 >= overview.finest() && last < overview.built();
      Optional<Block> block =
          suitsOverview || values > MOST_VALUES
              ? Optional.empty()
              : Optional.of(stream.read(first, (int) (last - first + 1)));
      for (int column = (int) Math.max(0, Math.floor((first - origin) / step));
          column < columns && origin + column * step <= last;
          column++) {
        double from = Math.max(first, origin + column * step);
        double to = Math.clamp(origin + (column + 1) * step, from, last);
        if (block.isPresent()) {
          envelope.trace(column, block.get(), from - first, to - first);
        } else {
          overview.cover(envelope, column, (long) from, (long) Math.ceil(to));
        }
      }
    }
    return envelope;
  }

  /** The range of the line through the samples, between two places that may lie between them. */
  private void trace(int column, Block block, double from, double to) {
    float[] values = block.values();
    for (int sample = (int) Math.ceil(from); sample <= to; sample++) {
      Overview.widen(low, high, column * channels, values, values, sample * channels, channels);
    }
    float[] between = new float[channels];
    for (double edge : new double[] {from, to}) {
      int before = (int) edge * channels;
      int after = Math.min((int) edge + 1, block.length() - 1) * channels;
      float share = (float) (edge - (int) edge);
      for (int i = 0; i < channels; i++) {
        between[i] = values[before + i] + share * (values[after + i] - values[before + i]);
      }
      Overview.widen(low, high, column * channels, between, between, 0, channels);
    }
  }

  float low(int column, int channel) {
    return low[column * channels + channel];
  }

  float high(int column, int channel) {
    return high[column * channels + channel];
  }

  boolean has(int column, int channel) {
    return Float.isFinite(low(column, channel) + high(column, channel));
  }

  /** The level about which a channel lies, which an artefact hardly moves; 0 if it has no value. */
  double centre(int channel) {
    return quantile(
        channel,
        Math.max(1, columns / 200),
        column -> (low(column, channel) + (double) high(column, channel)) / 2,
        0.5);
  }

  /** The range that holds a channel but for a share of the columns at each end. */
  double spread(int channel, double share) {
    return quantile(channel, 1, column -> high(column, channel), 1 - share)
        - quantile(channel, 1, column -> low(column, channel), share);
  }

  private double quantile(int channel, int stride, IntToDoubleFunction value, double share) {
    double[] values = new double[columns / stride + 1];
    int count = 0;
    for (int column = 0; column < columns; column += stride) {
      if (has(column, channel)) {
        values[count++] = value.applyAsDouble(column);
      }
    }
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[(int) Math.round(share * (count - 1))];
  }
}
