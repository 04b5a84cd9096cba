package org.nasion.session;

import java.util.Optional;

/**
 * One finished trial.
 *
 * @param number in its block, counted from 1 as the block is
 * @param decoded none in training, or if the trial could not be decoded
 * @param score the decoder's, for yes; NaN if there is none
 * @param delay from the end of the thinking period to the answer, in s
 * @param evidence against chance after this trial
 */
public record Asked(
    int block,
    Protocol.Kind kind,
    int number,
    Question question,
    Optional<Question.Truth> decoded,
    double score,
    double delay,
    double evidence,
    boolean asleep) {
  /** True of a known question that the model had to answer. */
  public boolean isTest() {
    return kind != Protocol.Kind.TRAINING && question.truth() != Question.Truth.OPEN;
  }

  public boolean isRight() {
    return decoded.equals(Optional.of(question.truth()));
  }
}
