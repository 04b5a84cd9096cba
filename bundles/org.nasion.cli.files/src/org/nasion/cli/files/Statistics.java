package org.nasion.cli.files;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.SignalStream;

/** Of one channel, over the values that exist; {@code sd} divides by their count. */
record Statistics(double first, double mean, double sd, double min, double max, long missing) {
  static List<Statistics> of(SignalStream stream) {
    int count = stream.channels().size();
    // Sums run about each channel's first value, so that a large offset costs no digits.
    double[] origins = DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
    double[] sums = new double[count];
    double[] squares = new double[count];
    double[] least = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(count).toArray();
    double[] most = DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(count).toArray();
    long[] missing = new long[count];
    stream.scan(
        (start, block) -> {
          for (int sample = 0; sample < block.length(); sample++) {
            for (int channel = 0; channel < count; channel++) {
              double value = block.get(channel, sample);
              if (!Double.isFinite(value)) {
                missing[channel]++;
                continue;
              } else if (Double.isNaN(origins[channel])) {
                origins[channel] = value;
              }
              double offset = value - origins[channel];
              sums[channel] += offset;
              squares[channel] += offset * offset;
              least[channel] = Math.min(least[channel], value);
              most[channel] = Math.max(most[channel], value);
            }
          }
        });
    Block first = stream.length() == 0 ? Block.missing(count, 1) : stream.read(0, 1);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double values = (double) (stream.length() - missing[i]);
              double mean = sums[i] / values;
              return new Statistics(
                  first.get(i, 0),
                  origins[i] + mean,
                  Math.sqrt(Math.max(0, squares[i] / values - mean * mean)),
                  least[i],
                  most[i],
                  missing[i]);
            })
        .toList();
  }
}
