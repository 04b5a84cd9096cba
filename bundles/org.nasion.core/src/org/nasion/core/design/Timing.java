package org.nasion.core.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Where the items lie in their files.
 *
 * @param times of each item's event, in s; NaN if it came from no file
 * @param length of an epoch, from its first sample to its last
 */
record Timing(double[] times, double length) {
  /** In s; less than any sample, and more than the rounding of a time. */
  private static final double ROUNDING = 1e-6;

  Timing pick(int[] items) {
    return new Timing(Arrays.stream(items).mapToDouble(i -> times[i]).toArray(), length);
  }

  boolean[] sharingSamplesWith(int[] items, int[] runs) {
    Map<Integer, NavigableSet<Double>> byRun = new HashMap<>();
    for (int item : items) {
      byRun.computeIfAbsent(runs[item], _ -> new TreeSet<>()).add(times[item]);
    }
    boolean[] shares = new boolean[times.length];
    for (int i = 0; i < shares.length; i++) {
      Double next =
          byRun
              .getOrDefault(runs[i], Collections.emptyNavigableSet())
              .ceiling(times[i] - length - ROUNDING);
      shares[i] = next != null && next <= times[i] + length + ROUNDING;
    }
    return shares;
  }
}
