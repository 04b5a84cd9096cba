package org.nasion.stage.communication;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.nasion.core.Numbers;

/**
 * Whether test trials were decoded better than chance.
 *
 * @param truth 0 or 1 for each test trial, in order of time; likewise {@code decoded}
 * @param strata within which the trials may be exchanged
 * @param leastP what another test that the claim must pass has given; else 0
 */
record Verdict(int[] truth, int[] decoded, int[] strata, double alpha, double leastP) {
  /** A number of runs of equal answers so many SDs from the expected one is rarely chance. */
  private static final double RARE_Z = 3;

  /** Answers that change so often let one trial foretell the next. */
  private static final double TURNS = 0.75;

  Verdict(int[] truth, int[] decoded, double alpha) {
    this(truth, decoded, new int[truth.length], alpha, 0);
  }

  Verdict noSmallerThan(double p) {
    return new Verdict(truth, decoded, strata, alpha, p);
  }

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
   * Against every reordering of the true answers within the strata, which for one stratum is
   * Fisher's exact test. Always saying a run's commoner answer gains nothing here.
   */
  double permutation() {
    double[] chances = {1};
    for (int[] stratum : members()) {
      chances =
          MathArrays.convolve(
              chances, overlaps(stratum.length, sum(truth, stratum), sum(decoded, stratum)));
    }
    int both = (int) IntStream.range(0, size()).filter(i -> truth[i] + decoded[i] == 2).count();
    return Math.min(1, Arrays.stream(chances, both, chances.length).sum());
  }

  /**
   * The hypergeometric probability of each number of trials that are in both of two random sets.
   */
  private static double[] overlaps(int size, int first, int second) {
    double[] chances = new double[size + 1];
    for (int both = Math.max(0, first + second - size); both <= Math.min(first, second); both++) {
      chances[both] =
          StrictMath.exp(
              CombinatoricsUtils.binomialCoefficientLog(first, both)
                  + CombinatoricsUtils.binomialCoefficientLog(size - first, second - both)
                  - CombinatoricsUtils.binomialCoefficientLog(size, second));
    }
    return chances;
  }

  /** The mean accuracy over those reorderings. */
  double chance() {
    double right = 0;
    for (int[] stratum : members()) {
      double ones = sum(truth, stratum);
      double said = sum(decoded, stratum);
      right += (ones * said + (stratum.length - ones) * (stratum.length - said)) / stratum.length;
    }
    return right / size();
  }

  private List<int[]> members() {
    return Arrays.stream(strata)
        .distinct()
        .mapToObj(stratum -> IntStream.range(0, size()).filter(i -> strata[i] == stratum).toArray())
        .toList();
  }

  private static int sum(int[] values, int[] at) {
    return Arrays.stream(at).map(i -> values[i]).sum();
  }

  /** A claim must pass every test. */
  double p() {
    return size() == 0 ? Double.NaN : Math.max(leastP, Math.max(binomial(), permutation()));
  }

  /** False if even a perfect score would not. */
  boolean canBeatChance() {
    return new Verdict(truth, truth, strata, alpha, 0).p() <= alpha;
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

  boolean comesInRuns() {
    return runsZ(truth) < -RARE_Z;
  }

  /** True of answers that alternate far more than chance would have it. */
  static boolean takesTurns(int[] answers) {
    return runsZ(answers) > RARE_Z && runs(answers) > TURNS * answers.length;
  }

  /** The runs test of Wald and Wolfowitz. */
  private static double runsZ(int[] answers) {
    double ones = IntStream.of(answers).sum();
    double expected = 1 + 2 * ones * (answers.length - ones) / answers.length;
    return (runs(answers) - expected)
        / Math.sqrt((expected - 1) * (expected - 2) / (answers.length - 1));
  }

  private static long runs(int[] answers) {
    return 1 + IntStream.range(1, answers.length).filter(i -> answers[i] != answers[i - 1]).count();
  }

  /** Alpha is the patient's, and is shared among all his sessions in the study. */
  boolean beatsChance(int sessions) {
    return p() * sessions <= alpha;
  }

  /** In plain words. */
  String words(int sessions) {
    String score = right() + " of " + size() + " test questions were decoded right";
    if (size() == 0) {
      return "No verdict: there is no test question with a known answer.";
    } else if (Double.isNaN(exactLimit())) {
      return "No verdict: " + score + ", but so few cannot beat chance. Record more blocks.";
    } else if (p() <= alpha && !beatsChance(sessions)) {
      return "Not shown: "
          + score
          + " (p = "
          + Numbers.brief(p())
          + "), but among "
          + sessions
          + " sessions luck can do that. Judge them together with across-sessions.";
    }
    return p() <= alpha
        ? "Better than chance: "
            + score
            + " (p = "
            + Numbers.brief(p())
            + "). One session alone can be luck; confirm it in another, and judge all of them with across-sessions."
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
