package org.nasion.methods.statistics;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.FastMath;

/**
 * The correlation of paired values, with its test by Student's t and its interval by Fisher's z.
 */
public record Association(double r, int size, boolean ofRanks) {
  public static Association pearson(double[] x, double[] y) {
    return new Association(
        Math.clamp(new PearsonsCorrelation().correlation(x, y), -1, 1), x.length, false);
  }

  public static Association spearman(double[] x, double[] y) {
    return new Association(pearson(Ranks.of(x).values(), Ranks.of(y).values()).r(), x.length, true);
  }

  /** For ranks never below the chance of one ordering, which the approximation by t ignores. */
  public double p(Tail tail) {
    double t = r * Math.sqrt((size - 2) / (1 - r * r));
    double least =
        ofRanks
            ? IntStream.rangeClosed(1, size).mapToDouble(i -> 1.0 / i).reduce(1, (a, b) -> a * b)
            : 0;
    return tail.p(
        Math.max(least, Distributions.studentAbove(-t, size - 2)),
        Math.max(least, Distributions.studentAbove(t, size - 2)));
  }

  /** For ranks with Bonett and Wright's wider variance. */
  public Interval interval(double confidence) {
    double margin =
        Distributions.normalPoint((1 - confidence) / 2)
            * Math.sqrt((ofRanks ? 1 + r * r / 2 : 1) / (size - 3));
    return size < 4
        ? Interval.NONE
        : new Interval(
            Math.tanh(FastMath.atanh(r) - margin), Math.tanh(FastMath.atanh(r) + margin));
  }
}
