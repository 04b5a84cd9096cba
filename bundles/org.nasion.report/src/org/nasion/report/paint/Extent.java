package org.nasion.report.paint;

import org.nasion.core.figure.Axis;

/** The least and the greatest of the values that an axis can show. */
final class Extent {
  private final Axis axis;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  Extent(Axis axis) {
    this.axis = axis;
  }

  Extent add(double... values) {
    for (double value : values) {
      include(value);
    }
    return this;
  }

  void include(double value) {
    if (showable(value)) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }

  private boolean showable(double value) {
    return Double.isFinite(value) && (value > 0 || axis.scale() != Axis.Scale.LOG);
  }

  /**
   * The axis with both its ends, which are apart.
   *
   * @param margin the share of the range that is added at an end which follows the data
   */
  Axis settled(double margin) {
    boolean log = axis.scale() == Axis.Scale.LOG;
    boolean lowGiven = showable(axis.min());
    boolean highGiven = showable(axis.max());
    double low = lowGiven ? axis.min() : least;
    double high = highGiven ? axis.max() : greatest;
    if (!Double.isFinite(low) || !Double.isFinite(high) || (low > high && lowGiven != highGiven)) {
      low = lowGiven ? low : highGiven ? high : log ? 1 : 0;
      high = low;
    }
    double from = log ? Math.log10(Math.min(low, high)) : Math.min(low, high);
    double to = log ? Math.log10(Math.max(low, high)) : Math.max(low, high);
    if (to - from <= 1e-12 * Math.abs(to)) {
      double half = log || to == 0 ? 1 : Math.abs(to) / 2;
      from -= lowGiven && !highGiven ? 0 : half;
      to += highGiven && !lowGiven ? 0 : half;
    } else {
      double extra = margin * (to - from);
      from -= lowGiven ? 0 : extra;
      to += highGiven ? 0 : extra;
    }
    return log ? axis.between(Math.pow(10, from), Math.pow(10, to)) : axis.between(from, to);
  }
}
