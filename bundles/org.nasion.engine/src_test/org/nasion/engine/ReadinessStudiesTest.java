package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.run.RunRecord;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;

/** Whole studies of the readiness potential, with and without one. */
class ReadinessStudiesTest {

  private static final String START = "recordings: \"{subject}.held\"\nsteps:\n";
  private static final String EPOCHS =
      "  - epochs: {events: [a, b], window: [-5 s, 3 s], baseline: [-4.5 s, -3.5 s]}\n";
  private static final String MOVES = EPOCHS.replace("[a, b]", "{move: [a, b]}");
  private static final Waveform POTENTIAL =
      Waveform.through(new double[] {-1.8, -0.55, 0, 0.6}, new double[] {0, -3, -8, 0});

  @TempDir Path folder;

  @AfterEach
  void forget() {
    Cohort.forget();
  }

  /** Forty movements, labelled a and b in turn, with what the words of the design say. */
  private static Recording person(String design, double noise, long seed) {
    Channels channels = Montage.of("C3", "Cz", "C4");
    double least = design.contains("rapid") ? 2.5 : design.contains("fast") ? 4 : 10;
    Simulation simulation =
        new Simulation(channels, 16, 40 + 56 * least, seed).background(noise, 0);
    double[] everywhere = {1, 1, 1};
    double time = 15;
    for (int i = 0; i < 40; i++) {
      time += least * simulation.random().nextDouble(1, 1.375);
      simulation.mark(i % 2 == 0 ? "a" : "b", time);
      if (design.contains("wave")) {
        simulation.add(
            everywhere,
            design.contains("slow") ? Waveform.peak(1.2, 0.4, 20) : Waveform.peak(0.6, 0.25, 20),
            time);
      }
      if (design.contains("potential")) {
        simulation.add(everywhere, POTENTIAL, time);
      }
      if (design.contains("lateral")) {
        simulation.add(Topography.only(channels, i % 2 == 0 ? "C4" : "C3"), POTENTIAL, time);
      }
    }
    if (design.contains("drift")) {
      simulation.addThroughout(new double[] {2, 1, 1}, at -> -at);
    }
    return simulation.recording();
  }

  private RunRecord run(int people, IntFunction<Recording> make, String steps) {
    return new Cohort(folder, 1).people(people, make).run(START + steps);
  }

  /** How many people have such a value in any row. */
  private static long having(RunRecord run, String step, String measure, DoublePredicate wanted) {
    return Cohort.rows(run.tables().get(step), measure).stream()
        .filter(row -> wanted.test(row.value()))
        .map(row -> row.keys().get("subject"))
        .distinct()
        .count();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise|",
        "drift|",
        "fast wave|",
        "fast slow wave|",
        "wave|filter: {highpass: 0.1 Hz}",
        "fast wave drift|filter: {highpass: 0.1 Hz}",
        "wave drift|filter: {highpass: 0.1 Hz, phase: causal}"
      })
  void onePersonInTwentyHasAFindingInAnyChannelOrCondition(String design, @Nullable String filter) {
    // The slow wave comes nearest to the level, so its rate is held more tightly.
    int people = design.contains("slow") ? 450 : 150;
    String steps =
        (filter == null ? "" : "  - " + filter + "\n")
            + EPOCHS
            + "  - rp-test: {name: test, channels: [C3, Cz, C4], permutations: 99}\n"
            + "  - rp-onsets: {name: onsets, bootstraps: 19}\n  - rp-quality: {name: quality}\n";
    RunRecord run = run(people, i -> person(design, 8, 1000L * design.hashCode() + i), steps);
    long[] found = {
      having(run, "test", "present", value -> value == 1),
      having(run, "onsets", "early-onset", Double::isFinite),
      having(run, "quality", "grade", value -> value > 1)
    };
    String rates =
        design
            + ", "
            + filter
            + ": "
            + Arrays.toString(found)
            + " of "
            + people
            + "; tested "
            + having(run, "test", "p", Double::isFinite);
    System.out.println(rates);
    double most = 0.05 * people + 3 * Math.sqrt(0.05 * 0.95 * people);
    assertTrue(Arrays.stream(found).allMatch(count -> count <= most), rates);
  }

  @ParameterizedTest
  @CsvSource({"potential", "potential drift", "potential fast wave"})
  void aTruePotentialKeepsItsSizeAndItsOnset(String design) {
    RunRecord run =
        run(
            1,
            _ -> person(design, 2, 1),
            MOVES
                + "  - rp-test: {name: test}\n  - rp-onsets: {name: onsets, methods: [joint], bootstraps: 0}\n"
                + "  - average\n  - rp-amplitudes: {name: sizes, onsets: []}\n");
    assertEquals(1, Cohort.row(run, "test", "present").value());
    assertEquals(-1.8, Cohort.row(run, "onsets", "early-onset").value(), 0.4);
    assertEquals(-5.3, Cohort.row(run, "sizes", "late", "method", "singh").value(), 0.8);
  }

  @Test
  void whatAHighPassMakesOfALaterWaveIsNeitherFoundNorMeasured() {
    RunRecord run =
        run(
            1,
            _ -> person("wave drift", 1, 1),
            "  - filter: {highpass: 0.1 Hz}\n"
                + MOVES
                + "  - rp-test: {name: test}\n  - rp-amplitudes: {name: sizes}\n");
    assertTrue(Cohort.row(run, "test", "amplitude").value() < -0.5);
    assertEquals(0, Cohort.row(run, "test", "present").value());
    assertTrue(Cohort.row(run, "sizes", "late", "method", "singh").note().contains("high-pass"));
  }

  @Test
  void movementsThatLeaveNoBaselineAreNotTested() {
    Table.Row present =
        Cohort.row(
            run(1, _ -> person("rapid wave", 4, 1), MOVES + "  - rp-test: {name: test}\n"),
            "test",
            "present");
    assertTrue(
        Double.isNaN(present.value()) && present.note().contains("so close"), present.note());
  }

  @Test
  void aDriftThatCancelsBetweenTheHandsLeavesTheLrp() {
    RunRecord run =
        run(
            1,
            _ -> person("lateral drift", 3, 1),
            EPOCHS + "  - lrp: {left: [a], right: [b]}\n  - rp-test: {name: test}\n");
    assertEquals(1, Cohort.row(run, "test", "present").value());
    assertEquals(-5, Cohort.row(run, "test", "amplitude").value(), 1.5);
  }

  @Test
  void aBadChannelGivesNothingForItsPersonAloneAndPeopleAreTheUnit() {
    RunRecord run =
        run(
            7,
            i -> {
              Recording recording = person("lateral potential", 2, i);
              List<Channel> all = recording.channels().list();
              return recording.withChannels(
                  new Channels(List.of(all.get(0).withBad(i == 0), all.get(1), all.get(2))));
            },
            EPOCHS
                + "  - rp-test: {name: own, channels: [C3]}\n  - lrp: {name: sides, left: [a], right: [b]}\n  - rp-test: {name: test}\n"
                + "group:\n  - rp-test: {name: all, input: sides, permutations: 9999}\n");
    for (String step : List.of("own", "test")) {
      assertEquals(6, having(run, step, "present", value -> value == 1));
      assertTrue(
          Cohort.rows(run.tables().get(step), "amplitude", "subject", "s1").stream()
              .allMatch(row -> Double.isNaN(row.value()) && row.note().contains("marked bad")));
    }
    assertEquals(1 / 64.0, Cohort.row(run, "all", "p").value(), 0.005);
  }

  @Test
  void aDriftIsNoResponseToAlign() {
    RunRecord run =
        run(
            12,
            i -> person("drift", 2, i),
            EPOCHS
                + "  - woody: {name: aligned, channels: [Cz], window: [-2 s, 1 s], surrogates: 19}\n  - rp-test: {name: test, permutations: 19}\n");
    assertEquals(12, having(run, "test", "p", Double::isFinite));
    assertTrue(having(run, "aligned", "surrogate-p", p -> p <= 0.05) <= 3);
    assertTrue(having(run, "test", "present", value -> value == 1) <= 3);
  }
}
