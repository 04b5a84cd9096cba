package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;

class QuestionsTest {
  private static String giveaway(Path folder, String rows) {
    Speaker speaker = new Speaker(folder, false, null, "");
    try {
      WholeFile.write(
          folder.resolve("list.csv"), "question,answer,opposite,sound,opposite-sound\n" + rows);
      QuestionList.read(folder.resolve("list.csv")).requireNoGiveaway(speaker);
      return "";
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "%d and 100 make %d as you know., no questions have more words",
    "%d and 100 constitute %d., no questions have more letters",
    "%d and 100 not %d0., no questions hold more negations",
    "%d and 100 inte %d., is found mostly in the",
    "%d and 100 make %d?, a question mark is found mostly in the no"
  })
  void aSurfaceThatGivesTheAnswerAwayIsRefusedEvenInAQuarterOfTheList(
      String falseForm, String words, @TempDir Path folder) {
    String sound = Bedside.sums(80).replace("\n", ",,\n");
    assertEquals("", giveaway(folder, sound));
    String rows =
        Bedside.sums(20, falseForm).replace("\n", ",,\n")
            + sound.lines().skip(20).collect(Collectors.joining("\n"));
    assertTrue(giveaway(folder, rows).contains(words), giveaway(folder, rows));
  }

  @ParameterizedTest
  @CsvSource({"800, 20, ''", "1600, 20, last longer", "800, 60, are louder"})
  void soundsAreComparedToo(int length, byte level, String words, @TempDir Path folder)
      throws IOException {
    List<String> rows = new ArrayList<>(Bedside.sums(12).lines().toList());
    for (int i = 0; i < rows.size(); i++) {
      writeSound(folder.resolve(i + "-true.wav"), 800, (byte) 20);
      writeSound(folder.resolve(i + "-false.wav"), length, level);
      rows.set(i, rows.get(i) + "," + i + "-true.wav," + i + "-false.wav");
    }
    String message = giveaway(folder, String.join("\n", rows));
    assertTrue(words.isEmpty() ? message.isEmpty() : message.contains(words), message);
  }

  private static void writeSound(Path file, int length, byte level) throws IOException {
    byte[] samples = new byte[length];
    Arrays.fill(samples, level);
    AudioFormat format = new AudioFormat(1000, 8, 1, true, false);
    try (AudioInputStream sound =
        new AudioInputStream(new ByteArrayInputStream(samples), format, length)) {
      AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    }
  }

  @Test
  void noSentenceIsATestTwiceOrAfterTrainingHoweverTheListRepeatsIt(@TempDir Path folder) {
    QuestionList list =
        Bedside.list(
            folder,
            Bedside.sums(68)
                + "SNOW is hot!,no,Snow is white.\nSnow is white,yes,\nCats purr.,yes,\n");
    assertEquals(71, list.pairs().size());
    for (int seed = 0; seed < 50; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      Questions questions = Bedside.dealer(list, 3, random);
      Set<String> met = new HashSet<>();
      for (int block = 0; block < 3; block++) {
        questions.draw(Protocol.Kind.TRAINING, random).forEach(each -> met.add(each.pair()));
      }
      for (int block = 0; block < 3; block++) {
        List<Question> drawn = questions.draw(Protocol.Kind.FEEDBACK, random);
        assertEquals(10, drawn.stream().filter(each -> each.truth() == Question.Truth.YES).count());
        drawn.forEach(each -> assertTrue(met.add(each.pair()), each.pair()));
      }
    }
  }

  @Test
  void aShortListIsToldHowMuchItLacks(@TempDir Path folder) {
    WholeFile.write(folder.resolve("few.csv"), "question,answer,opposite\n" + Bedside.sums(5));
    QuestionList list = QuestionList.read(folder.resolve("few.csv"));
    String message =
        String.valueOf(
            assertThrows(
                    InputException.class, () -> Bedside.dealer(list, 3, new SplittableRandom(1)))
                .getMessage());
    assertTrue(message.contains("few.csv") && message.contains("add 65 more"), message);
  }

  @Test
  void aFaultyQuestionIsNamedByItsLine(@TempDir Path folder) {
    Path file = folder.resolve("questions.csv");
    Map.of(
            "You are tired.,open,", "needs its opposite",
            "You are tired.,perhaps,", "write yes, no or open",
            "You are tired.,open,You are tired.", "is there already",
            "You are cold.,open,You are not cold.", "is there already",
            "snow is hot.,yes,", "is there already")
        .forEach(
            (row, words) -> {
              WholeFile.write(file, Bedside.QUESTIONS + row + "\n");
              String message =
                  String.valueOf(
                      assertThrows(InputException.class, () -> QuestionList.read(file))
                          .getMessage());
              assertTrue(message.contains("questions.csv:6") && message.contains(words), message);
            });
  }
}
