package org.nasion.stage.timefrequency;

import java.util.stream.IntStream;

/** Smooths a power, of which some values may be missing. */
final class MovingMean {
  private MovingMean() {}

  /**
   * Near the ends it takes the samples that there are; reflecting them could make a power negative.
   */
  static double[] of(double[] values, int half) {
    double[] sums = new double[values.length + 1];
    int[] counts = new int[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      boolean exists = !Double.isNaN(values[i]);
      sums[i + 1] = sums[i] + (exists ? values[i] : 0);
      counts[i + 1] = counts[i] + (exists ? 1 : 0);
    }
    return IntStream.range(0, values.length)
        .mapToDouble(
            i -> {
              int start = Math.max(0, i - half);
              int end = Math.min(values.length, i + half + 1);
              return Double.isNaN(values[i])
                  ? Double.NaN
                  : (sums[end] - sums[start]) / (counts[end] - counts[start]);
            })
        .toArray();
  }
}
