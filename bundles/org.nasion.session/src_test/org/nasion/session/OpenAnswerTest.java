package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nasion.session.Question.Truth.NO;
import static org.nasion.session.Question.Truth.OPEN;
import static org.nasion.session.Question.Truth.YES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenAnswerTest {
  @TempDir private Path folder = Path.of("");

  private static Asked asked(
      Question.Truth truth, boolean opposite, Question.Truth decoded, double evidence) {
    return asked(
        new Question(new Protocol.Phrase("?", null), truth, 1, opposite, ""), decoded, evidence);
  }

  private static Asked asked(Question question, Question.Truth decoded, double evidence) {
    return new Asked(
        4, Protocol.Kind.OPEN, 1, question, Optional.of(decoded), 0, 0, evidence, false);
  }

  /**
   * Twenty known questions, of which the first four are wrong. The evidence rises so many times
   * with each.
   */
  private static List<Asked> known(double gain) {
    return IntStream.range(0, 20)
        .mapToObj(
            i ->
                asked(
                    i % 2 == 0 ? YES : NO,
                    false,
                    i % 2 == 0 != i < 4 ? YES : NO,
                    Math.pow(gain, i + 1)))
        .toList();
  }

  /**
   * With 8 of 10 of each right, Laplace's rule gives 0.75; both wrong against both right is then 1
   * to 9.
   */
  @Test
  void anAnswerNeedsItsOppositeToAgreeAndSaysHowLikelyItIsWrong() {
    Asked no = asked(OPEN, false, NO, 99);
    OpenAnswer agreed = OpenAnswer.of(asked(OPEN, true, YES, 99), no, known(1e6));
    assertEquals(Optional.of(NO), agreed.answer());
    assertEquals(0.1, agreed.wrong(), 1e-6);
    assertTrue(
        OpenAnswer.of(asked(OPEN, true, NO, 99), no, known(1e6))
            .words()
            .startsWith("No reliable answer"));
    assertTrue(
        OpenAnswer.of(asked(OPEN, true, YES, 5), no, known(1e6)).why().contains("no longer"));
    assertTrue(
        OpenAnswer.of(asked(OPEN, true, YES, 99), no, known(1))
            .why()
            .contains("stopped answering"));
  }

  /**
   * The answers that are given in two feedback and two open blocks. The true one is always yes;
   * from the lapse on, the patient is silent.
   */
  private static List<OpenAnswer> session(
      QuestionList list, double accuracy, int lapse, RandomGenerator random) {
    Questions questions = Bedside.dealer(list, 4, random);
    Evidence evidence = Evidence.startingAt(1);
    List<Asked> trials = new ArrayList<>();
    List<OpenAnswer> answers = new ArrayList<>();
    Map<Integer, Asked> firsts = new HashMap<>();
    for (int block = 0; block < 4; block++) {
      List<Question> drawn =
          questions.draw(
              block >= 2 && evidence.unlocks() ? Protocol.Kind.OPEN : Protocol.Kind.FEEDBACK,
              random);
      for (int i = 0; i < drawn.size(); i++) {
        Question question = drawn.get(i);
        Question.Truth thought =
            question.truth() != OPEN ? question.truth() : question.opposite() ? NO : YES;
        Question.Truth decoded =
            random.nextDouble() < (trials.size() < lapse ? accuracy : 0.5)
                ? thought
                : thought.reversed();
        if (question.truth() != OPEN) {
          evidence = evidence.after(Optional.of(decoded), drawn.subList(i, drawn.size()));
        }
        trials.add(asked(question, decoded, evidence.worth()));
        Asked first = firsts.putIfAbsent(question.topic(), trials.getLast());
        if (first != null && question.truth() == OPEN) {
          answers.add(OpenAnswer.of(first, trials.getLast(), trials));
        }
      }
    }
    return answers.stream().filter(answer -> answer.answer().isPresent()).toList();
  }

  /**
   * Half the patients are silent. The others are right in 55 to 95% of the trials, and two in five
   * of them lapse.
   */
  @Test
  void answersAreWrongNoMoreOftenThanTheySay() {
    QuestionList list =
        Bedside.list(
            folder,
            IntStream.range(0, 8)
                .mapToObj(i -> "Wish " + i + ",open,No wish " + i + "\n")
                .collect(Collectors.joining("", Bedside.sums(90), "")));
    RandomGenerator random = new SplittableRandom(1);
    List<OpenAnswer> answers =
        IntStream.range(0, 6000)
            .mapToObj(
                i ->
                    session(
                        list,
                        i % 2 == 0 ? 0.5 : random.nextDouble(0.55, 0.95),
                        random.nextInt(200),
                        random))
            .flatMap(List::stream)
            .toList();
    for (double[] band : new double[][] {{0, 0.05}, {0.05, 0.1}, {0.1, 0.2}, {0.2, 0.5}}) {
      List<OpenAnswer> alike =
          answers.stream()
              .filter(answer -> answer.wrong() >= band[0] && answer.wrong() < band[1])
              .toList();
      double said = alike.stream().mapToDouble(OpenAnswer::wrong).average().orElseThrow();
      double found =
          alike.stream().filter(answer -> answer.answer().orElseThrow() == NO).count()
              / (double) alike.size();
      assertTrue(
          found <= said + 0.01 && found > said / 3,
          found + " are wrong, where " + said + " was said");
    }
  }
}
