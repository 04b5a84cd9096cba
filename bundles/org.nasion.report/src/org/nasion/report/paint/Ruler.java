package org.nasion.report.paint;

import org.nasion.core.figure.Axis;

/**
 * Places an axis's values between two pixels.
 *
 * @param axis with both its ends
 * @param start the pixel of its least value, unless it is reversed
 */
record Ruler(Axis axis, double start, double end) {
  /** Far outside any figure, yet within what every renderer can draw. */
  private static final double FARTHEST = 30;

  /** NaN if the value has no place. */
  double place(double value) {
    double share =
        axis.scale() == Axis.Scale.LOG
            ? Math.log(value / axis.min()) / Math.log(axis.max() / axis.min())
            : (value - axis.min()) / (axis.max() - axis.min());
    if (!Double.isFinite(share)) {
      return Double.NaN;
    }
    double bounded = Math.clamp(share, -FARTHEST, FARTHEST);
    return start + (end - start) * (axis.scale() == Axis.Scale.REVERSED ? 1 - bounded : bounded);
  }

  /** As {@link #place}, but a value beyond an end lies at that end. */
  double placeWithin(double value) {
    return place(Math.clamp(value, axis.min(), axis.max()));
  }

  boolean covers(double value) {
    return value >= axis.min() && value <= axis.max();
  }
}
