package org.nasion.stage.files;

import org.nasion.core.Names;

/** How a value between two samples is found. */
public enum Interpolation {
  CUBIC,
  LINEAR,
  PREVIOUS;

  /**
   * The value at a share of the way from {@code left} to {@code right}, which have these
   * neighbours.
   */
  double at(double share, double before, double left, double right, double after) {
    double line = share == 0 ? left : left + share * (right - left);
    double bend =
        share
            * (share - 1)
            * ((2 - share) * (before - 2 * left + right) + (1 + share) * (left - 2 * right + after))
            / 6;
    return switch (this) {
      case CUBIC -> Double.isNaN(bend) ? line : line + bend;
      case LINEAR -> line;
      case PREVIOUS -> left;
    };
  }

  String description() {
    return this == PREVIOUS ? "holding each sample" : Names.dashed(name()) + " interpolation";
  }
}
