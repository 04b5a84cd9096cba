package org.nasion.stage.decoding.regress;

import org.nasion.core.data.TimeAxis;

/**
 * How near one output's decoded paths came to the true ones in one stretch of time, as sums that
 * add up over trials and splits.
 *
 * @param correlations the sum of Pearson's r over the trials that have one, of which there are
 *     {@code correlated}
 */
record Agreement(
    double squaredError, long samples, double correlations, long correlated, long trials) {
  static final Agreement NONE = new Agreement(0, 0, 0, 0, 0);

  /** A true path whose standard deviation is below this share of the output's has no r. */
  private static final double STILL = 1e-3;

  /**
   * Of one trial, whose paths are by sample and output. A decoded path that stands still has an r
   * of 0.
   */
  static Agreement of(
      double[][] truth, double[][] decoded, int output, TimeAxis.Range range, double spread) {
    double trueMean = 0;
    double decodedMean = 0;
    for (int sample = range.start(); sample < range.end(); sample++) {
      trueMean += truth[sample][output] / range.length();
      decodedMean += decoded[sample][output] / range.length();
    }
    double error = 0;
    double cross = 0;
    double trueSquares = 0;
    double decodedSquares = 0;
    for (int sample = range.start(); sample < range.end(); sample++) {
      double a = truth[sample][output];
      double b = decoded[sample][output];
      error += (a - b) * (a - b);
      cross += (a - trueMean) * (b - decodedMean);
      trueSquares += (a - trueMean) * (a - trueMean);
      decodedSquares += (b - decodedMean) * (b - decodedMean);
    }
    boolean moves = Math.sqrt(trueSquares / range.length()) > STILL * spread;
    return new Agreement(
        error,
        range.length(),
        moves && decodedSquares > 0 ? cross / Math.sqrt(trueSquares * decodedSquares) : 0,
        moves ? 1 : 0,
        1);
  }

  Agreement plus(Agreement other) {
    return new Agreement(
        squaredError + other.squaredError,
        samples + other.samples,
        correlations + other.correlations,
        correlated + other.correlated,
        trials + other.trials);
  }

  double rmse() {
    return Math.sqrt(squaredError / samples);
  }

  /** The mean over the trials that have one. */
  double r() {
    return correlations / correlated;
  }

  String noteOnR() {
    return correlated == 0 ? "the target is constant in every trial" : "";
  }
}
