package org.nasion.session;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How strongly the known questions speak against chance, in a form that may be looked at after
 * every trial.
 *
 * <p>It is the worth of a bet that each decoded answer is right, at the odds of the questions still
 * left in the shuffled block. If the patient is silent the bet is fair whatever the decoder has
 * learnt, so by Ville's inequality its worth reaches 20 at any time in at most one session of
 * twenty.
 *
 * @param stakes one for each guess at how many times the odds of a right answer exceed chance
 */
record Evidence(double[] stakes) {
  static final double ENOUGH = 20;

  /** In a fair block, accuracies of 67, 75, 83 and 90%. */
  private static final double[] ODDS = {2, 3, 5, 9};

  /** A first attempt starts at 1. */
  static Evidence startingAt(double worth) {
    return new Evidence(Arrays.stream(ODDS).map(_ -> worth / ODDS.length).toArray());
  }

  /**
   * After one more known question. One that could not be decoded counts as wrong.
   *
   * @param left this question and those that follow it in its block
   */
  Evidence after(Optional<Question.Truth> decoded, List<Question> left) {
    long known = left.stream().filter(question -> question.truth() != Question.Truth.OPEN).count();
    double chance =
        decoded
            .map(
                answer ->
                    left.stream().filter(question -> question.truth() == answer).count()
                        / (double) known)
            .orElse(0.5);
    boolean right = decoded.equals(Optional.of(left.getFirst().truth()));
    return new Evidence(
        IntStream.range(0, ODDS.length)
            .mapToDouble(i -> stakes[i] * (right ? ODDS[i] : 1) / (1 + chance * (ODDS[i] - 1)))
            .toArray());
  }

  double worth() {
    return Arrays.stream(stakes).sum();
  }

  boolean unlocks() {
    return worth() >= ENOUGH;
  }
}
