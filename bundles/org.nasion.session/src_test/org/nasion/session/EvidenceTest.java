package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
