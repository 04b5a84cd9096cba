package org.nasion.core.decoder;

import java.util.Arrays;

/**
 * The class of each row. The array is shared, so never change it.
 *
 * @param values from 0 to {@code classes - 1}; in a training set every class has a row
 */
public record Labels(int[] values, int classes) {
  /** With as many classes as the largest value needs. */
  public static Labels of(int... values) {
    return new Labels(values, Arrays.stream(values).max().orElse(-1) + 1);
  }

  public int size() {
    return values.length;
  }

  public int get(int row) {
    return values[row];
  }

  /** The number of rows in each class. */
  public int[] counts() {
    int[] counts = new int[classes];
    for (int value : values) {
      counts[value]++;
    }
    return counts;
  }

  /** The rows of each class, in order. */
  public int[][] members() {
    int[] counts = counts();
    int[][] members = new int[classes][];
    for (int label = 0; label < classes; label++) {
      members[label] = new int[counts[label]];
    }
    for (int row = values.length - 1; row >= 0; row--) {
      members[values[row]][--counts[values[row]]] = row;
    }
    return members;
  }

  public Labels pick(int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return new Labels(picked, classes);
  }
}
