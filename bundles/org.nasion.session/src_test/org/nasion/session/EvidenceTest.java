package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;

class EvidenceTest {
  private static final int PATIENTS = 4000;

  @TempDir private Path folder = Path.of("");

  /**
   * The share of patients who unlock at any trial of ten blocks; a decoder sees the questions that
   * are left, and the one asked.
   */
  private double unlocking(BiFunction<List<Question>, RandomGenerator, Question.Truth> decoder) {
    WholeFile.write(folder.resolve("questions.csv"), Bedside.QUESTIONS);
    Questions questions = new Questions(folder.resolve("questions.csv"));
    RandomGenerator random = new SplittableRandom(1);
    int unlocked = 0;
    for (int patient = 0; patient < PATIENTS; patient++) {
      Evidence evidence = Evidence.startingAt(1);
      for (int block = 0; block < 10 && !evidence.unlocks(); block++) {
        List<Question> drawn = questions.draw(20, false, random);
        for (int i = 0; i < 20 && !evidence.unlocks(); i++) {
          evidence =
              evidence.after(
                  Optional.of(decoder.apply(drawn.subList(i, 20), random)), drawn.subList(i, 20));
        }
      }
      unlocked += evidence.unlocks() ? 1 : 0;
    }
    return (double) unlocked / PATIENTS;
  }

  @Test
  void underOneSilentPatientInTwentyEverUnlocks() {
    double guessing =
        unlocking((left, random) -> random.nextBoolean() ? Question.Truth.YES : Question.Truth.NO);
    double counting =
        unlocking(
            (left, random) ->
                2 * left.stream().filter(question -> question.truth() == Question.Truth.YES).count()
                        > left.size()
                    ? Question.Truth.YES
                    : Question.Truth.NO);
    assertEquals(0.035, guessing, 0.014);
    assertEquals(
        0.035,
        counting,
        0.014,
        "a decoder that counts the answers so far is right more often than not, and gains nothing by it");
  }

  @Test
  void aPatientWhoIsRightThreeTimesInFourUnlocks() {
    assertTrue(
        unlocking(
                (left, random) ->
                    random.nextInt(4) > 0
                        ? left.getFirst().truth()
                        : left.getFirst().truth().reversed())
            > 0.99);
  }

  private static Asked asked(
      Question.Truth truth, boolean opposite, Question.Truth decoded, double evidence) {
    return new Asked(
        4,
        Protocol.Kind.OPEN,
        1,
        new Question(new Protocol.Phrase("?", null), truth, 1, opposite),
        Optional.of(decoded),
        0,
        0,
        evidence,
        false);
  }

  /**
   * With 8 of 10 of each right, Laplace's rule gives 0.75; both wrong against both right is then 1
   * to 9.
   */
  @Test
  void anOpenAnswerNeedsItsOppositeToAgreeAndSaysHowLikelyItIsWrong() {
    List<Asked> known =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    asked(
                        Question.Truth.values()[i % 2],
                        false,
                        Question.Truth.values()[(i < 4 ? i + 1 : i) % 2],
                        99))
            .toList();
    Asked no = asked(Question.Truth.OPEN, false, Question.Truth.NO, 99);
    OpenAnswer agreed =
        OpenAnswer.of(asked(Question.Truth.OPEN, true, Question.Truth.YES, 99), no, known);
    assertEquals(Optional.of(Question.Truth.NO), agreed.answer());
    assertEquals(0.01 * 0.5 + 0.99 * 0.1, agreed.wrong(), 1e-12);
    assertTrue(
        OpenAnswer.of(asked(Question.Truth.OPEN, true, Question.Truth.NO, 99), no, known)
            .words()
            .startsWith("no reliable answer"));
    assertTrue(
        OpenAnswer.of(asked(Question.Truth.OPEN, true, Question.Truth.YES, 5), no, known)
            .why()
            .contains("no longer"));
  }

  @Test
  void aFaultyQuestionIsNamedByItsLine() {
    WholeFile.write(folder.resolve("questions.csv"), Bedside.QUESTIONS + "You are tired.,open,\n");
    assertTrue(
        String.valueOf(
                assertThrows(
                        InputException.class, () -> new Questions(folder.resolve("questions.csv")))
                    .getMessage())
            .contains("questions.csv:6"));
  }
}
