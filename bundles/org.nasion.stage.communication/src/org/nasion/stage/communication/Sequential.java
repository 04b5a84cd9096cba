package org.nasion.stage.communication;

import java.util.Arrays;

/**
 * A test of whether any session shows communication, which may be repeated whenever a session is
 * added: for a silent patient it ever falls to a level with at most that probability. It does not
 * depend on the sessions' order. Half of the level goes to each of its two parts.
 */
final class Sequential {
  /** For each k, k p^(k - 1) has a mean of at most 1 where p is a p value, and so is an e-value. */
  private static final double[] POWERS = {0.1, 0.2, 0.4};

  /** Guesses at the share of the sessions in which the patient answers. */
  private static final double[] SHARES = {0.05, 0.2, 0.5, 1};

  private Sequential() {}

  static double p(double[] sessions) {
    return Math.min(1, 2 * Math.min(ofBest(sessions), 1 / evidence(sessions)));
  }

  /**
   * For one clear session. The nth session has its best chance on its own day, when it is given 1 /
   * (n (n + 1)) of the level, and these shares add up to 1.
   */
  private static double ofBest(double[] sessions) {
    return Arrays.stream(sessions).min().orElse(1) * sessions.length * (sessions.length + 1.0);
  }

  /** For several good ones: a mean of products of e-values, to which Ville's inequality applies. */
  private static double evidence(double[] sessions) {
    return Arrays.stream(SHARES)
        .map(
            share ->
                StrictMath.exp(
                    Arrays.stream(sessions)
                        .map(p -> StrictMath.log(1 - share + share * eValue(p)))
                        .sum()))
        .average()
        .orElseThrow();
  }

  private static double eValue(double p) {
    return Arrays.stream(POWERS).map(k -> k * StrictMath.pow(p, k - 1)).average().orElseThrow();
  }
}
