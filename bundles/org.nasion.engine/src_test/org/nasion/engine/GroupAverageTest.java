package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Wave;
import org.nasion.core.run.RunRecord;

class GroupAverageTest {
  private static final String EPOCHS =
      "  - epochs: {name: trials, events: [a, b], window: [0 s, 0.5 s]}\n";
  private static final String GRAND = "  - measure: {name: grand, window: [0 s, 0.5 s]}\n";

  @TempDir Path folder;

  private static Recording level(Cohort cohort, int a, int b, double atA, double atB) {
    return cohort.trials(
        "C3 C4 Cz", cohort.shuffled(a, b), 1e-4, (_, label, _) -> label.equals("a") ? atA : atB);
  }

  private static double grand(RunRecord run, String condition, String channel) {
    return Cohort.row(run, "grand", "mean", "condition", condition, "channel", channel).value();
  }

  @Test
  void peopleCountOnceAndTheirRunsByTheirTrials() {
    Cohort cohort = new Cohort(folder, 1);
    cohort
        .add("x_1", level(cohort, 2, 6, 8, 1))
        .add("x_2", level(cohort, 6, 2, 0, 5))
        .add("y_1", level(cohort, 4, 4, 10, 0));
    String study =
        "recordings: \"{mouse}_{run}.held\"\nsteps:\n"
            + EPOCHS
            + "  - average: {differences: {d: [a, b]}}\ngroup:\n  - average%s\n"
            + GRAND;
    for (String input : List.of("", ": {input: trials, differences: {d: [a, b]}}")) {
      RunRecord run = cohort.run(study.formatted(input));
      assertEquals((2 + 10) / 2.0, grand(run, "a", "Cz"), 1e-3);
      assertEquals((2 + 0) / 2.0, grand(run, "b", "Cz"), 1e-3);
      assertEquals(5, grand(run, "d", "Cz"), 1e-3);
    }
  }

  @Test
  void theRunsOfOnePersonGiveTheWaveAndTheErrorOfTheJoinedRuns() {
    Cohort cohort = new Cohort(folder, 2);
    cohort.add("s1_1", cohort.trials("Cz", cohort.shuffled(3, 9), 5, (_, _, _) -> 4));
    cohort.add("s1_2", cohort.trials("Cz", cohort.shuffled(11, 4), 2, Cohort.Response.NONE));
    String study =
        "recordings: \"{subject}_{run}.held\"\n%s\nsteps:\n"
            + EPOCHS
            + "  - average\ngroup:\n  - average: {name: all}\n";
    List<Wave> waves =
        Stream.of("", "join: run")
            .map(
                join ->
                    cohort
                        .lab
                        .study(study.formatted(join))
                        .view(Study.GROUP, "all", Monitor.NONE)
                        .result()
                        .get(Averages.class)
                        .waves()
                        .getFirst())
            .toList();
    assertEquals(14, waves.getFirst().count());
    assertArrayEquals(waves.getLast().mean().values(), waves.getFirst().mean().values(), 1e-4f);
    assertArrayEquals(waves.getLast().error().values(), waves.getFirst().error().values(), 1e-4f);
  }

  @Test
  void aDifferenceAndItsPartsHoldTheSamePeople() {
    Cohort cohort = new Cohort(folder, 3);
    cohort.people(4, i -> i == 0 ? level(cohort, 2, 8, 104, 100) : level(cohort, 8, 8, 5, 1));
    String difference = "differences: {d: [a, b]}";
    for (List<String> where : List.of(List.of(difference, ""), List.of("", difference))) {
      RunRecord run =
          cohort.run(
              "recordings: \"{subject}.held\"\nsteps:\n"
                  + EPOCHS
                  + "  - average: {least: 5, "
                  + where.getFirst()
                  + "}\ngroup:\n  - average: {"
                  + where.getLast()
                  + "}\n"
                  + GRAND);
      assertEquals(1, grand(run, "b", "Cz"), 1e-3);
      assertEquals(4, grand(run, "d", "Cz"), 1e-3);
    }
  }

  @Test
  void groupsAreSubtractedAfterAveraging() {
    Cohort cohort = new Cohort(folder, 4);
    cohort
        .add("s1_x", level(cohort, 4, 4, 1, 0))
        .add("s2_x", level(cohort, 4, 4, 3, 0))
        .add("s3_y", level(cohort, 4, 4, 7, 0));
    RunRecord run =
        cohort.run(
            "recordings: \"{subject}_{group}.held\"\nsteps:\n"
                + EPOCHS
                + "  - average\ngroup:\n  - average: {by: group, differences: {d: [y, x]}}\n"
                + GRAND);
    assertEquals(
        5,
        Cohort.row(run, "grand", "mean", "condition", "a", "group", "d", "channel", "Cz").value(),
        1e-3);
  }

  @Test
  void aBadOrAbsentChannelIsMissingForItsOwnPersonAlone() {
    Cohort cohort = new Cohort(folder, 5);
    cohort.people(
        3,
        i ->
            cohort.trials(
                "C3 C4 Cz",
                cohort.shuffled(4, 4),
                1e-4,
                (channel, _, _) -> channel.equals("C3") ? List.of(100, 2, 4).get(i) : 1));
    for (String fault : List.of("bad", "drop")) {
      RunRecord run =
          cohort.run(
              "recordings: \"{subject}.held\"\nsteps:\n  - channels: {"
                  + fault
                  + ": [C3], when: {subject: s1}}\n"
                  + EPOCHS
                  + "  - average\ngroup:\n  - average: {regions: {both: [C3, C4]}}\n"
                  + GRAND);
      assertEquals(3, grand(run, "a", "C3"), 1e-3);
      assertEquals((1 + 1.5 + 2.5) / 3, grand(run, "a", "both"), 1e-3);
    }
  }

  @Test
  void aBadChannelGivesNoMeasureUnlessThatIsOverruled() {
    Cohort cohort = new Cohort(folder, 6);
    cohort.people(1, _ -> level(cohort, 4, 4, 3, 3));
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n  - channels: {bad: [C3]}\n"
            + EPOCHS
            + "  - average\n  - measure: {name: grand, channels: [C3], window: [0 s, 0.5 s], overrule: [%s]}\n";
    assertTrue(Double.isNaN(grand(cohort.run(study.formatted("")), "a", "C3")));
    assertEquals(3, grand(cohort.run(study.formatted("good-channels")), "a", "C3"), 1e-3);
  }

  @Test
  void aChannelThatIsMarkedLateLeavesTheAverageReference() {
    Cohort cohort = new Cohort(folder, 7);
    cohort.people(
        1,
        _ ->
            cohort.trials(
                "C3 C4 Cz",
                cohort.shuffled(4, 4),
                1e-4,
                (channel, _, _) -> Map.of("C3", 300, "C4", 2, "Cz", 6).get(channel)));
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n  - reference: {to: %s}\n  - channels: {bad: [C3]}\n"
            + EPOCHS
            + "  - average\n"
            + GRAND;
    assertEquals(2, grand(cohort.run(study.formatted("average")), "a", "Cz"), 1e-3);
    assertTrue(
        cohort
            .lab
            .problems(study.formatted("[C3, C4]"))
            .getFirst()
            .contains("C3 is bad, and is part of the reference"));
  }

  @Test
  void unlikeReferencesAreNotAveraged() {
    Cohort cohort = new Cohort(folder, 8);
    cohort.people(2, _ -> level(cohort, 4, 4, 3, 3));
    StudyException refusal =
        assertThrows(
            StudyException.class,
            () ->
                cohort.run(
                    "recordings: \"{subject}.held\"\nsteps:\n  - reference: {to: Cz, when: {subject: s1}}\n"
                        + EPOCHS
                        + "  - average\ngroup:\n  - average\n"));
    assertTrue(refusal.getMessage().contains("different references"), refusal.getMessage());
  }

  @Test
  void trialsCanBeMadeEqual() {
    Cohort cohort = new Cohort(folder, 9);
    cohort.people(1, _ -> level(cohort, 5, 20, 3, 3));
    Map.of("equal-trials: true", List.of(5, 5), "most: 8", List.of(5, 8))
        .forEach(
            (setting, counts) ->
                assertEquals(
                    counts,
                    cohort
                        .lab
                        .study(
                            "recordings: \"{subject}.held\"\nsteps:\n"
                                + EPOCHS
                                + "  - average: {"
                                + setting
                                + "}\n")
                        .view("s1", "average", Monitor.NONE)
                        .result()
                        .get(Averages.class)
                        .waves()
                        .stream()
                        .map(Wave::count)
                        .toList()));
  }
}
