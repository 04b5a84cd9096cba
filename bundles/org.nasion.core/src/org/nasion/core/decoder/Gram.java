package org.nasion.core.decoder;

import java.util.Arrays;

/**
 * The inner products of some training rows, followed by some test rows.
 *
 * @param features the length of the rows
 * @param training how many of the rows are for training
 * @param products square; only the entries on and above the diagonal have a meaning
 */
public record Gram(int features, int training, double[][] products) {
  /** The inner product of two rows, in either order. */
  public double get(int i, int j) {
    return i <= j ? products[i][j] : products[j][i];
  }

  /** The number of rows. */
  public int size() {
    return products.length;
  }

  /** The number of test rows. */
  public int tests() {
    return size() - training;
  }

  /** A copy of one row's products with the training rows. */
  public double[] withTraining(int row) {
    double[] column = new double[training];
    for (int i = 0; i < training; i++) {
      column[i] = get(i, row);
    }
    return column;
  }

  /** A new matrix for another split of the same rows. */
  public Gram pick(int[] trainingRows, int[] testRows) {
    int count = trainingRows.length + testRows.length;
    int[] rows = Arrays.copyOf(trainingRows, count);
    System.arraycopy(testRows, 0, rows, trainingRows.length, testRows.length);
    double[][] picked = new double[count][];
    for (int i = 0; i < count; i++) {
      picked[i] = new double[count];
      for (int j = i; j < count; j++) {
        picked[i][j] = get(rows[i], rows[j]);
      }
    }
    return new Gram(features, trainingRows.length, picked);
  }
}
