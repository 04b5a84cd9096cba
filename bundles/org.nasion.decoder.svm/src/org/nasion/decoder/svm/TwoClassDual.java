package org.nasion.decoder.svm;

/**
 * The dual problem of a soft-margin SVM, solved by sequential minimal optimisation with
 * second-order choice of pairs (Fan, Chen and Lin 2005).
 *
 * <p>It works with signed multipliers, each a multiplier times its row's sign, which add up to zero
 * and lie between their bounds.
 */
final class TwoClassDual {
  /** The largest violation of the optimality conditions that is left, as in LIBSVM. */
  private static final double TOLERANCE = 1e-3;

  private static final double LEAST_CURVATURE = 1e-12;
  private static final int MOST_STEPS = 1_000_000;

  private final int size;
  private final double[][] kernel;
  private final double[] diagonal;
  private final double[] lower;
  private final double[] upper;
  private final double[] weights;

  /** Each row's sign less its decision value without the bias. */
  private final double[] residuals;

  /** The first {@code positives} rows have the sign +1; each side has its own cost. */
  TwoClassDual(double[][] kernel, int positives, double positiveCost, double negativeCost) {
    this.kernel = kernel;
    size = kernel.length;
    diagonal = new double[size];
    lower = new double[size];
    upper = new double[size];
    weights = new double[size];
    residuals = new double[size];
    for (int i = 0; i < size; i++) {
      diagonal[i] = kernel[i][i];
      lower[i] = i < positives ? 0 : -negativeCost;
      upper[i] = i < positives ? positiveCost : 0;
      residuals[i] = i < positives ? 1 : -1;
    }
    int steps = 0;
    while (steps < MOST_STEPS && improve()) {
      steps++;
    }
  }

  /** The signed multipliers. */
  double[] weights() {
    return weights;
  }

  /** The mean that the rows on the margin ask for, or else the middle of what the others allow. */
  double bias() {
    double sum = 0;
    int free = 0;
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (weights[i] <= lower[i]) {
        least = Math.max(least, residuals[i]);
      } else if (weights[i] >= upper[i]) {
        most = Math.min(most, residuals[i]);
      } else {
        sum += residuals[i];
        free++;
      }
    }
    return free > 0 ? sum / free : (least + most) / 2;
  }

  /** Moves weight from one row to another; false if no move is worth making. */
  private boolean improve() {
    int up = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (residuals[i] > highest && weights[i] < upper[i]) {
        highest = residuals[i];
        up = i;
      }
    }
    if (up < 0) {
      return false;
    }
    double[] upRow = kernel[up];
    int down = -1;
    double widest = 0;
    double bestSquare = 0;
    double bestCurvature = 1;
    for (int j = 0; j < size; j++) {
      double gap = highest - residuals[j];
      if (gap > 0 && weights[j] > lower[j]) {
        widest = gap > widest ? gap : widest;
        double curvature = diagonal[up] + diagonal[j] - 2 * upRow[j];
        curvature = curvature > LEAST_CURVATURE ? curvature : LEAST_CURVATURE;
        if (gap * gap * bestCurvature > bestSquare * curvature) {
          bestSquare = gap * gap;
          bestCurvature = curvature;
          down = j;
        }
      }
    }
    if (widest < TOLERANCE) {
      return false;
    }
    move(up, down, (highest - residuals[down]) / bestCurvature);
    return true;
  }

  private void move(int up, int down, double wanted) {
    double roomUp = upper[up] - weights[up];
    double roomDown = weights[down] - lower[down];
    double step = Math.min(wanted, Math.min(roomUp, roomDown));
    weights[up] = step == roomUp ? upper[up] : weights[up] + step;
    weights[down] = step == roomDown ? lower[down] : weights[down] - step;
    double[] upRow = kernel[up];
    double[] downRow = kernel[down];
    for (int i = 0; i < size; i++) {
      residuals[i] -= step * (upRow[i] - downRow[i]);
    }
  }
}
