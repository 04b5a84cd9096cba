package org.nasion.session;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How strongly the known questions speak against chance, in a form that may be looked at after
 * every trial.
 *
 * <p>It is an e-value: the worth of a bet that each decoded answer is right, at the odds of the
 * questions still left in the shuffled block. If the patient is silent and the sentence is new to
 * the decoder, the bet is fair, so by Ville's inequality a stake of 1 ever reaches 20 for at most
 * one patient in twenty.
 *
 * @param stakes one for each guess at how many times the odds of a right answer exceed chance
 */
record Evidence(double[] stakes) {
  static final double ENOUGH = 20;

  private static final double FIRST_SHARE = 0.9;

  /** In a fair block, accuracies of 67, 75, 83 and 90%. */
  private static final double[] ODDS = {2, 3, 5, 9};

  /**
   * What a patient's attempt, counted from 1, may stake beside what the one before it left. The
   * shares add up to 1 over all attempts, so the one in twenty holds for them all together, and yet
   * a patient who begins to answer after many silent days has something left to stake.
   */
  static double shareOf(int attempt) {
    return attempt == 1 ? FIRST_SHARE : (1 - FIRST_SHARE) / attempt / (attempt - 1);
  }

  /** An attempt starts at 1 at most, so that each day needs evidence of its own. */
  static Evidence ofAttempt(int attempt, double left) {
    return startingAt(Math.min(1, left + shareOf(attempt)));
  }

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
