package org.nasion.report.paint;

import java.util.Arrays;

/** A growing run of points. */
final class Points {
  private double[] values = new double[64];
  private int length;

  void add(double x, double y) {
    if (length == values.length) {
      values = Arrays.copyOf(values, 2 * length);
    }
    values[length++] = x;
    values[length++] = y;
  }

  boolean isEmpty() {
    return length == 0;
  }

  /** Gives the points so far, and starts again. */
  double[] take() {
    double[] taken = Arrays.copyOf(values, length);
    length = 0;
    return taken;
  }
}
