package org.nasion.session;

import java.util.List;
import java.util.Optional;

/**
 * What became of an open question and its opposite.
 *
 * @param answer none if there is no reliable one
 * @param wrong the probability that the answer is wrong; NaN if there is none
 * @param why the reason that there is none, or empty
 */
public record OpenAnswer(
    String question, Optional<Question.Truth> answer, double wrong, String why) {
  /** The known questions from which the present accuracy is estimated. */
  private static final int RECENT = 20;

  /** The two forms in either order, and all the trials so far. */
  static OpenAnswer of(Asked first, Asked second, List<Asked> trials) {
    Asked plain = first.question().opposite() ? second : first;
    double evidence = Math.min(first.evidence(), second.evidence());
    String why =
        first.decoded().isEmpty() || second.decoded().isEmpty()
            ? "a trial could not be decoded"
            : first.asleep() || second.asleep()
                ? "there were signs of sleep"
                : evidence < Evidence.ENOUGH
                    ? "the known questions no longer beat chance"
                    : first.decoded().equals(second.decoded())
                        ? "the question and its opposite got the same answer"
                        : "";
    String text = plain.question().phrase().text();
    return why.isEmpty()
        ? new OpenAnswer(text, plain.decoded(), wrong(trials, evidence), "")
        : new OpenAnswer(text, Optional.empty(), Double.NaN, why);
  }

  /**
   * An agreeing pair is one yes and one no, read either both right or both wrong. It is a coin's
   * toss if the patient is in truth silent, which is given even odds before the evidence.
   */
  private static double wrong(List<Asked> trials, double evidence) {
    List<Asked> recent =
        trials.reversed().stream()
            .filter(trial -> trial.isTest() && trial.decoded().isPresent())
            .limit(RECENT)
            .toList();
    double yes = accuracy(recent, Question.Truth.YES);
    double no = accuracy(recent, Question.Truth.NO);
    double bothWrong = (1 - yes) * (1 - no);
    double silent = 1 / (1 + evidence);
    return silent / 2 + (1 - silent) * bothWrong / (bothWrong + yes * no);
  }

  /** By Laplace's rule, which never gives certainty. */
  private static double accuracy(List<Asked> recent, Question.Truth truth) {
    List<Asked> asked = recent.stream().filter(trial -> trial.question().truth() == truth).toList();
    return (asked.stream().filter(Asked::isRight).count() + 1.0) / (asked.size() + 2);
  }

  /** The answer for a person to read. */
  public String words() {
    return answer
        .map(
            known ->
                known
                    + " (estimated chance that this is wrong: "
                    + (int) Math.ceil(100 * wrong)
                    + "%)")
        .orElse("no reliable answer: " + why);
  }
}
