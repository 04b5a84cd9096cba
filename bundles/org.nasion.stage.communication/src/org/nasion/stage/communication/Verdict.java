package org.nasion.stage.communication;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.nasion.core.Numbers;

/**
 * Whether test trials were decoded better than chance.
 *
 * @param truth 0 or 1 for each test trial, in order of time; likewise {@code decoded}
 */
record Verdict(int[] truth, int[] decoded, double alpha) {
  /** So few runs of equal answers are rarely chance. */
  private static final double FEW_RUNS_Z = -3;

  int size() {
    return truth.length;
  }

  int right() {
    return (int) IntStream.range(0, size()).filter(i -> truth[i] == decoded[i]).count();
  }

  /** Against a fair coin. */
  double binomial() {
    return atLeast(right());
  }

  /**
   * Against every reordering of the true answers, which is Fisher's exact test. Always saying the
   * commoner answer gains nothing here.
   */
  double permutation() {
    int both = (int) IntStream.range(0, size()).filter(i -> truth[i] + decoded[i] == 2).count();
    return size() == 0
        ? 1
        : Math.min(
            1,
            new HypergeometricDistribution(
                    null, size(), IntStream.of(truth).sum(), IntStream.of(decoded).sum())
                .upperCumulativeProbability(both));
  }

  /** A claim must pass both tests; none is made if a slow drift could explain it. */
  double p() {
    return size() == 0 || comesInRuns() ? Double.NaN : Math.max(binomial(), permutation());
  }

  /**
   * The least accuracy that the binomial test accepts; NaN if even a perfect score would not do.
   */
  double exactLimit() {
    return IntStream.rangeClosed(1, size())
        .filter(right -> atLeast(right) <= alpha)
        .mapToDouble(right -> (double) right / size())
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The limit of Müller-Putz et al. 2008, with one or two sides. */
  double approximateLimit(int sides) {
    return 0.5
        + new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - alpha / sides)
            * Math.sqrt(0.25 / (size() + 4));
  }

  /** The runs test of Wald and Wolfowitz. */
  boolean comesInRuns() {
    double ones = IntStream.of(truth).sum();
    double expected = 1 + 2 * ones * (size() - ones) / size();
    long runs = 1 + IntStream.range(1, size()).filter(i -> truth[i] != truth[i - 1]).count();
    return (runs - expected) / Math.sqrt((expected - 1) * (expected - 2) / (size() - 1))
        < FEW_RUNS_Z;
  }

  /** In plain words. */
  String words() {
    String score = right() + " of " + size() + " test questions were decoded right";
    if (size() == 0) {
      return "No verdict: there is no test question with a known answer.";
    } else if (comesInRuns()) {
      return "No verdict: "
          + score
          + ", but the true answers come in long runs, which a slow drift can mimic. Ask the questions in random order.";
    } else if (Double.isNaN(exactLimit())) {
      return "No verdict: " + score + ", but so few cannot beat chance. Record more blocks.";
    }
    return p() <= alpha
        ? "Better than chance: "
            + score
            + " (p = "
            + Numbers.brief(p())
            + "). One session alone can be luck; confirm it in another."
        : "No evidence of communication: "
            + score
            + ", which chance can explain (p = "
            + Numbers.brief(p())
            + "). This does not show that the person is unaware.";
  }

  private double atLeast(int right) {
    return new BinomialDistribution(null, size(), 0.5).cumulativeProbability(size() - right);
  }
}
