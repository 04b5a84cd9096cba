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

  /** The chance in each trial that a patient stops answering, with no sign of it in the EEG. */
  private static final double LAPSE = 0.01;

  /** The two forms in either order, and all the trials so far, from the first training trial on. */
  static OpenAnswer of(Asked first, Asked second, List<Asked> trials) {
    Asked plain = first.question().opposite() ? second : first;
    double silent = silent(trials);
    String why = objection(first, second, silent);
    String text = plain.question().phrase().text();
    return why.isEmpty()
        ? new OpenAnswer(text, plain.decoded(), wrong(trials, silent), "")
        : new OpenAnswer(text, Optional.empty(), Double.NaN, why);
  }

  private static String objection(Asked first, Asked second, double silent) {
    if (first.decoded().isEmpty() || second.decoded().isEmpty()) {
      return "a trial could not be decoded";
    } else if (first.asleep() || second.asleep()) {
      return "there were signs of sleep";
    } else if (Math.min(first.evidence(), second.evidence()) < Evidence.ENOUGH) {
      return "the known questions no longer beat chance";
    } else if (silent > 0.5) {
      return "the latest known questions suggest that the patient has stopped answering";
    }
    return first.decoded().equals(second.decoded())
        ? "the question and its opposite got the same answer"
        : "";
  }

  /**
   * The probability that the patient is not answering now, by Bayes' rule from even odds. Since he
   * may lapse at any trial, a long run of right answers cannot outweigh the latest wrong ones.
   */
  private static double silent(List<Asked> trials) {
    double evidence = 1;
    double silent = 0.5;
    for (Asked trial : trials) {
      if (trial.kind() != Protocol.Kind.TRAINING) {
        silent += LAPSE * (1 - silent);
      }
      silent /= silent + (1 - silent) * trial.evidence() / evidence;
      evidence = trial.evidence();
    }
    return silent;
  }

  /**
   * An agreeing pair is one yes and one no, read either both right or both wrong. It is a coin's
   * toss if the patient is in truth silent.
   */
  private static double wrong(List<Asked> trials, double silent) {
    List<Asked> recent =
        trials.reversed().stream()
            .filter(trial -> trial.isTest() && trial.decoded().isPresent())
            .limit(RECENT)
            .toList();
    double yes = accuracy(recent, Question.Truth.YES);
    double no = accuracy(recent, Question.Truth.NO);
    double bothWrong = (1 - yes) * (1 - no);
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
                (known == Question.Truth.YES ? "Yes" : "No")
                    + " (estimated chance that this is wrong: "
                    + (int) Math.ceil(100 * wrong)
                    + "%)")
        .orElse("No reliable answer: " + why);
  }
}
