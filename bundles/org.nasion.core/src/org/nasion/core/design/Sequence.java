package org.nasion.core.design;

import java.util.Arrays;
import org.nasion.core.decoder.Labels;

/**
 * How often neighbours share their label, against what a random order of the same labels gives: the
 * runs test, for any number of classes. Sequences add up.
 *
 * @param excess neighbours that agree, less the number expected
 * @param variance of that number over all orders
 */
record Sequence(double excess, double variance) {
  static final Sequence NONE = new Sequence(0, 0);

  static Sequence of(int[] labels) {
    double n = labels.length;
    if (n < 3) {
      return NONE;
    }
    int[] counts = Labels.of(labels).counts();
    double pairs = Arrays.stream(counts).mapToDouble(c -> c * (c - 1.0)).sum();
    double triples = Arrays.stream(counts).mapToDouble(c -> c * (c - 1.0) * (c - 2.0)).sum();
    int agreeing = 0;
    for (int i = 1; i < labels.length; i++) {
      agreeing += labels[i] == labels[i - 1] ? 1 : 0;
    }
    return new Sequence(
        agreeing - pairs / n, (pairs * (n - 3) + pairs * pairs / n - 2 * triples) / (n * (n - 1)));
  }

  /** The probability that two of these labels, drawn at random, agree. */
  static double agreement(int[] labels) {
    double n = labels.length;
    return Arrays.stream(Labels.of(labels).counts()).mapToDouble(c -> c * (c - 1.0)).sum()
        / (n * (n - 1));
  }

  Sequence plus(Sequence other) {
    return new Sequence(excess + other.excess, variance + other.variance);
  }

  /** True if neighbours agree too often by so many standard deviations. */
  boolean exceeds(double deviations) {
    return variance > 1e-9 && excess > deviations * Math.sqrt(variance);
  }
}
