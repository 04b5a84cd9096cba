package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;

class QuestionsTest {
  @Test
  void aLengthThatGivesTheAnswerAwayIsNoticed(@TempDir Path folder) {
    Path file = folder.resolve("questions.csv");
    Speaker speaker = new Speaker(folder, false, null, "");
    WholeFile.write(
        file,
        "question,answer,opposite\nSnow is cold.,yes,Snow is not cold.\nDogs can bark.,yes,Dogs can not bark.\n");
    assertTrue(
        new Questions(file)
            .givenAwayBy(speaker::seconds)
            .orElseThrow()
            .startsWith("The no questions"));
    WholeFile.write(
        file,
        "question,answer,opposite\nSnow is cold.,yes,Snow is hot.\nDogs bark.,yes,Dogs sing.\n");
    assertTrue(new Questions(file).givenAwayBy(speaker::seconds).isEmpty());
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
                      assertThrows(InputException.class, () -> new Questions(file)).getMessage());
              assertTrue(message.contains("questions.csv:6") && message.contains(words), message);
            });
  }
}
