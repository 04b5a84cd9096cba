package org.nasion.stage.readiness.onset;

/**
 * A continuous line that is flat, falls from a first break, and falls more steeply from a second.
 * Places are samples.
 *
 * @param steepening what the second break adds to the slope; 0 if there is none
 * @param explained how much of the curve's sum of squares it accounts for
 */
record BrokenLine(
    int first, int second, double level, double slope, double steepening, double explained) {
  double at(int sample) {
    return level + slope * Math.max(0, sample - first) + steepening * Math.max(0, sample - second);
  }

  /**
   * The least-squares line through samples 0 to {@code last} with these breaks; if they are the
   * same place, with one.
   */
  static BrokenLine fit(Sums sums, int first, int second, int last) {
    double count = last + 1;
    double mean = sums.sum(0, last) / count;
    // The regressors are ramps from each break, so their sums and products have closed forms.
    double sumU = rampSum(last - first);
    double uu = rampSquares(last - first) - sumU * sumU / count;
    double uy = sums.moment(first, last, first) - sumU * mean;
    if (first == second) {
      return new BrokenLine(first, second, mean - uy / uu * sumU / count, uy / uu, 0, uy * uy / uu);
    }
    double sumV = rampSum(last - second);
    double vv = rampSquares(last - second) - sumV * sumV / count;
    double uv = rampSquares(last - second) + (second - first) * sumV - sumU * sumV / count;
    double vy = sums.moment(second, last, second) - sumV * mean;
    double scale = 1 / (uu * vv - uv * uv);
    double slope = (uy * vv - vy * uv) * scale;
    double steepening = (vy * uu - uy * uv) * scale;
    return new BrokenLine(
        first,
        second,
        mean - (slope * sumU + steepening * sumV) / count,
        slope,
        steepening,
        slope * uy + steepening * vy);
  }

  private static double rampSum(double top) {
    return top * (top + 1) / 2;
  }

  private static double rampSquares(double top) {
    return top * (top + 1) * (2 * top + 1) * (1.0 / 6);
  }
}
