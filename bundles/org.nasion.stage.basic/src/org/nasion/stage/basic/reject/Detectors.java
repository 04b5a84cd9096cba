package org.nasion.stage.basic.reject;

import java.util.stream.IntStream;

/** ERPLAB's detectors, on one channel of one epoch. */
final class Detectors {
  private Detectors() {}

  /** Where the moving windows begin. */
  static int[] starts(int length, int width, int stride, boolean lastWindow) {
    IntStream regular =
        IntStream.iterate(0, start -> start + width <= length, start -> start + stride);
    return (lastWindow
            ? IntStream.concat(regular, IntStream.of(length - width)).distinct()
            : regular)
        .toArray();
  }

  static double largestRange(double[] x, int[] starts, int width) {
    double largest = 0;
    for (int start : starts) {
      double low = x[start];
      double high = low;
      for (int i = start + 1; i < start + width; i++) {
        low = Math.min(low, x[i]);
        high = Math.max(high, x[i]);
      }
      largest = Math.max(largest, high - low);
    }
    return largest;
  }

  static double largestStep(double[] x, int[] starts, int width) {
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + x[i];
    }
    int half = (width + 1) / 2;
    double largest = 0;
    for (int start : starts) {
      double before = (sums[start + half] - sums[start]) / half;
      double after = (sums[start + width] - sums[start + half]) / (width - half);
      largest = Math.max(largest, Math.abs(after - before));
    }
    return largest;
  }

  /** The most samples in a row whose successive differences are all within the limit. */
  static int longestCreep(double[] x, double limit) {
    int longest = 1;
    int run = 1;
    for (int i = 1; i < x.length; i++) {
      run = Math.abs(x[i] - x[i - 1]) <= limit ? run + 1 : 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The most samples in a row whose range is within the limit, by two monotonic queues. */
  static int longestFlat(double[] x, double limit) {
    int[] lows = new int[x.length];
    int[] highs = new int[x.length];
    int lowHead = 0;
    int lowTail = 0;
    int highHead = 0;
    int highTail = 0;
    int start = 0;
    int longest = 0;
    for (int i = 0; i < x.length; i++) {
      while (lowTail > lowHead && x[lows[lowTail - 1]] >= x[i]) {
        lowTail--;
      }
      while (highTail > highHead && x[highs[highTail - 1]] <= x[i]) {
        highTail--;
      }
      lows[lowTail++] = i;
      highs[highTail++] = i;
      while (x[highs[highHead]] - x[lows[lowHead]] > limit) {
        start = 1 + (lows[lowHead] < highs[highHead] ? lows[lowHead++] : highs[highHead++]);
      }
      longest = Math.max(longest, i - start + 1);
    }
    return longest;
  }
}
