package org.nasion.core.format;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.SignalStream;

/**
 * What a few short stretches of a channel look like.
 *
 * @param level the typical size of a stretch's mean
 * @param spread the standard deviation within the stretches; NaN if there are too few values
 * @param counts true of a counter or a clock, which goes one way, and back only to start again
 * @param holdsCodes true of a line that rests on a few levels, as one of triggers does
 */
record Trace(double level, double spread, boolean counts, boolean holdsCodes) {
  /** Of a channel whose values are not known. */
  static final Trace UNSEEN = new Trace(Double.NaN, Double.NaN, false, false);

  private static final int STRETCHES = 4;
  private static final int STRETCH_SAMPLES = 512;
  private static final int MOST_VALUES_IN_STRETCH = 1 << 17;

  private static final int MOST_CODES = 32;

  /** Of each channel, from stretches that are spread evenly over the stream. */
  static List<Trace> of(SignalStream stream) {
    int channels = stream.channels().size();
    int length =
        (int)
            Math.min(
                stream.length(),
                Math.clamp(MOST_VALUES_IN_STRETCH / channels, 16, STRETCH_SAMPLES));
    int count = length == 0 ? 0 : Math.clamp(stream.length() / length, 1, STRETCHES);
    List<Block> blocks =
        IntStream.range(0, count)
            .mapToObj(
                i -> stream.read((stream.length() - length) * (2 * i + 1) / (2 * count), length))
            .toList();
    return IntStream.range(0, channels).mapToObj(channel -> of(blocks, channel)).toList();
  }

  private static Trace of(List<Block> blocks, int channel) {
    double[] sizes = new double[blocks.size()];
    Set<Double> levels = new HashSet<>();
    double squares = 0;
    int steps = 0;
    int rises = 0;
    int falls = 0;
    double largestRise = 0;
    double smallestFall = Double.POSITIVE_INFINITY;
    double smallestRise = Double.POSITIVE_INFINITY;
    double largestFall = 0;
    for (int index = 0; index < blocks.size(); index++) {
      double[] values = blocks.get(index).channel(channel);
      double sum = 0;
      int finite = 0;
      for (double value : values) {
        if (Double.isFinite(value)) {
          values[finite++] = value;
          sum += value;
        }
      }
      double mean = sum / finite;
      sizes[index] = Math.abs(mean);
      for (int i = 0; i < finite; i++) {
        squares += (values[i] - mean) * (values[i] - mean);
        double step = i == 0 ? 0 : values[i] - values[i - 1];
        steps += i == 0 ? 0 : 1;
        if (step > 0) {
          rises++;
          largestRise = Math.max(largestRise, step);
          smallestRise = Math.min(smallestRise, step);
        } else if (step < 0) {
          falls++;
          smallestFall = Math.min(smallestFall, -step);
          largestFall = Math.max(largestFall, -step);
        }
        if (levels.size() <= MOST_CODES) {
          levels.add(values[i]);
        }
      }
    }
    if (steps == 0) {
      return UNSEEN;
    }
    return new Trace(
        quantile(Arrays.stream(sizes), 0.5),
        rises + falls == 0 ? 0 : Math.sqrt(squares / steps),
        rises > 8 * (falls + 1) && smallestFall > 4 * largestRise
            || rises > 8 && smallestRise == largestRise && smallestFall > 2 * largestRise
            || falls > 8 && smallestFall == largestFall && smallestRise > 2 * largestFall,
        levels.size() > 1
            && (levels.size() <= 3 || levels.size() <= MOST_CODES && 5 * (rises + falls) < steps));
  }

  /** Of the values that exist; NaN if none does. */
  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) (sorted.length * share)];
  }
}
