package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nasion.core.run.RecordingOutcome;
import org.nasion.core.run.RunRecord;

class MistakesTest {
  private static final String HEAD = "recordings: \"{subject}.tiny\"\n";

  private Lab lab;

  @BeforeEach
  void twoPeople(@TempDir Path folder) {
    lab = new Lab(folder).recording("a.tiny", 1).recording("b.tiny", 2, "Cz Oz", "go 2");
  }

  @Test
  void allMistakesComeInOneGoBeforeAnyStepRuns() {
    List<String> problems =
        lab.problems(
            HEAD
                + """
        sed: 4
        steps:
          - gian: {times: 2}
          - gain: {tims: 2}
          - cut: {events: [og]}
          - level:
              noise: 1
              channel: Czz
        group:
          - pool: {input: levle}
        """);
    assertEquals(
        List.of(
            "3: unknown setting \"sed\"; did you mean \"seed\"?",
            "5: unknown stage \"gian\"; did you mean \"gain\"?",
            "6: unknown setting \"tims\"; did you mean \"times\"?",
            "7: cut: no event \"og\"; did you mean \"go\"?",
            "10: level: no channel \"Czz\"; did you mean \"Cz\"?",
            "12: no earlier step that runs is named \"levle\"; did you mean \"level\"?"),
        problems);
    assertEquals(2, Lab.calls("samples"), "one look at each file, for the types of its channels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
      steps: [level]                                | 3: level takes epochs, and no earlier step
      steps: [cut: {name: x}, level: {name: X}]     | 3: the step on line 3 is named "x" too
      steps: [cut: {name: ../x}]                    | 3: "../x" cannot name a step
      steps: [cut: {nmae: x}]                       | did you mean "name"?
      steps: [gain: {times: 0,5}]                   | write decimals with a point
      steps: [gain: {times:2}]                      | put a space after the colon
      steps: [gain: {times: 1, times: 2}]           | 3: "times" is given twice
      steps: [gain: {times: 2]                      | 3: a bracket that opens here
      steps: [cut: {when: {subject: c}}]            | 3: no subject "c"
      steps: [cut: {stream: nirs}]                  | 3: cut: no stream "nirs"
      steps: [vary: {subject: {x: []}}]             | there is a factor "subject" already
      group: [gain: 2]                              | cannot be pooled or split
      join: run                                     | 3: join: no factor "run"
      exclude: [{subject: a}]                       | an exclusion gives levels and a reason
      overrides: [{for: {subject: a}, cut: {a: 1}}] | no step of the recordings is named "cut"
      participants: none.tsv                        | 3: none.tsv: there is no such file
      """)
  void aMistakeIsNamedWithItsLineAndCure(String line, String expected) {
    List<String> problems = lab.problems(HEAD + line);
    assertTrue(
        problems.stream().anyMatch(problem -> problem.contains(expected)), problems.toString());
  }

  @Test
  void aBarePatternAndATabAreExplained() {
    assertEquals(
        List.of("2: put a file pattern in quotation marks, as in \"{subject}.vhdr\""),
        lab.problems("recordings: {subject}.tiny"));
    assertTrue(
        lab.problems(HEAD + "steps:\n\t- cut").getFirst().startsWith("4: this line holds a tab"));
  }

  @Test
  void aFactorMayNotHideBehindAColumnOfTheResults() {
    assertTrue(
        lab.problems("recordings: \"{condition}.tiny\"")
            .getFirst()
            .contains("give the factor another name"));
  }

  @Test
  void aLiveStudyRefusesAStepThatLooksAhead() {
    assertEquals(List.of(), lab.problems(HEAD + "live: true\nsteps: [gain: 2]"));
    assertTrue(
        lab.problems(HEAD + "live: true\nsteps: [gain: {times: 2, ahead: true}]")
            .getFirst()
            .contains("looks ahead"));
  }

  @Test
  void whatOnlySomeRecordingsLackFailsThoseAndTheGroupSaysSo() {
    RunRecord run =
        lab.run(HEAD + "steps: [cut, level: {channel: Pz}]\ngroup: [pool: {name: total}]");
    assertEquals(
        List.of(false, true), run.recordings().stream().map(RecordingOutcome::failed).toList());
    assertEquals(
        "measure,value,unit,note\ntotal,3,µV,\"lacks b, which failed\"\n", lab.csv("total"));
  }

  @Test
  void aFaultThatShowsOnlyInTheRunHasItsLineAndLeavesEarlierResults() {
    lab.run(HEAD + "steps: [cut, level: {name: sum}]");
    String before = lab.csv("sum");
    StudyException refusal =
        assertThrows(
            StudyException.class,
            () ->
                lab.run(
                    HEAD
                        + "steps:\n  - gain: -1\n  - cut\n  - level:\n      name: sum\n      channel: Cz"));
    assertEquals(
        List.of(new Problem(8, "sum", "", "sum: the sum is negative")), refusal.problems());
    assertEquals(before, lab.csv("sum"));
  }

  @Test
  void inputPastTheLimitsIsRefused() {
    assertTrue(
        lab.problems("steps: " + "[".repeat(5000)).getFirst().contains("deeper than the limit"));
    assertTrue(lab.problems("#".repeat(2 << 20)).getFirst().contains("limit of 1 MiB"));
    String laughs =
        "a0: &a0 [x, x]\n"
            + IntStream.range(1, 30)
                .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining());
    assertTrue(lab.problems(laughs).getFirst().contains("more than the limit"));
    String varies =
        IntStream.range(0, 30)
            .mapToObj(i -> "  - vary: {v" + i + ": {a: [], b: []}}\n")
            .collect(Collectors.joining());
    assertTrue(lab.problems(HEAD + "steps:\n" + varies).getFirst().contains("more than the limit"));
  }

  @Test
  void aMangledStudyGivesMistakesAndNeverAnException() {
    String study =
        HEAD
            + "steps:\n  - gain: &g {times: 2}\n  - vary: {k: {a: [], b: [gain: *g]}}\n  - cut: {events: [go]}\n  - level: {name: sum}\ngroup:\n  - pool: {by: [subject]}\n";
    RandomGenerator random = new SplittableRandom(5);
    String signs = " \n:-[]{},\"'&*#!|>?%\\x0\t";
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      StringBuilder text = new StringBuilder(study);
      for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
        int at = random.nextInt(text.length() - 3);
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(signs.charAt(random.nextInt(signs.length()))));
      }
      refused +=
          assertDoesNotThrow(() -> lab.problems(text.toString()), text::toString).isEmpty() ? 0 : 1;
    }
    assertTrue(refused > 200, refused + " refused");
  }
}
