package org.nasion.stage.ica.solve;

/**
 * Means over samples of the sources y = W z, with t = tanh y. They hold all that Picard needs,
 * whatever each source's sign.
 *
 * @param second E[y yᵀ]
 * @param cross E[t yᵀ]
 * @param curvature E[t² y²ᵀ], from a part of the samples, since it only shapes the steps
 * @param squares E[t²]
 * @param logCosh E[ln 2 cosh y]
 */
record Moments(
    double[][] weights,
    double logDeterminant,
    double[][] second,
    double[][] cross,
    double[][] curvature,
    double[] squares,
    double[] logCosh) {
  /** Positive for a source with heavier tails than a Gaussian's. */
  double peakedness(int source) {
    return (1 - squares[source]) * second[source][source] - cross[source][source];
  }

  double loss(int[] signs) {
    double loss = -logDeterminant;
    for (int i = 0; i < signs.length; i++) {
      loss += second[i][i] / 2 + signs[i] * logCosh[i];
    }
    return loss;
  }

  /** The relative gradient, row after row. */
  double[] gradient(int[] signs) {
    int size = signs.length;
    double[] gradient = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gradient[i * size + j] = second[i][j] + signs[i] * cross[i][j];
      }
      gradient[i * size + i]--;
    }
    return gradient;
  }

  /** E[ψ'(y_i) y_j²]. */
  double hessian(int[] signs, int i, int j) {
    return second[j][j] + signs[i] * (second[j][j] - curvature[i][j]);
  }
}
