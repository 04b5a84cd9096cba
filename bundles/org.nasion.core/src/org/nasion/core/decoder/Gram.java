package org.nasion.core.decoder;

import java.util.Arrays;

/**
 * The inner products of some training rows, followed by some test rows.
 *
 * @param features the length of the rows
 * @param training how many of the rows are for training
 * @param products that of rows i and j, for j up to i, is at {@code i * size + j}; the other
 *     entries mean nothing
 */
public record Gram(int features, int training, int size, double[] products) {
  /** The inner product of two rows, in either order. */
  public double get(int i, int j) {
    return j <= i ? products[i * size + j] : products[j * size + i];
  }

  /** The number of test rows. */
  public int tests() {
    return size - training;
  }

  /** A new matrix for another split of the same rows. */
  public Gram pick(int[] trainingRows, int[] testRows) {
    int count = trainingRows.length + testRows.length;
    int[] rows = Arrays.copyOf(trainingRows, count);
    System.arraycopy(testRows, 0, rows, trainingRows.length, testRows.length);
    double[] picked = new double[count * count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        picked[i * count + j] = get(rows[i], rows[j]);
      }
    }
    return new Gram(features, trainingRows.length, count, picked);
  }
}
