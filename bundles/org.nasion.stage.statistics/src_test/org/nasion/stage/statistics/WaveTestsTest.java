package org.nasion.stage.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Wave;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class WaveTestsTest {
  private static final Channels CHANNELS =
      StandardPositions.attach(Channels.of("F3", "Fz", "F4", "C3", "Cz", "C4", "P3", "Pz", "P4"));
  private static final TimeAxis TIMES = new TimeAxis(100, 0, 50);

  private static Averages people(int count, BiFunction<Integer, Integer, Signals.Formula> formula) {
    return new Averages(
        CHANNELS,
        TIMES,
        History.AS_RECORDED,
        IntStream.range(0, 2 * count)
            .mapToObj(
                i ->
                    new Wave(
                        Factors.of(
                            "subject",
                            i / 2,
                            "group",
                            i / 2 % 2,
                            "condition",
                            i % 2 == 0 ? "a" : "b"),
                        1,
                        Signals.block(9, TIMES, formula.apply(i / 2, i % 2)),
                        null,
                        ""))
            .toList());
  }

  /** Noise, with a bump at Pz and P4 from 200 to 300 ms. */
  private static Signals.Formula bump(long seed, double size) {
    Signals.Formula noise = Signals.noise(seed);
    return (channel, time) ->
        noise.at(channel, time) + (channel >= 7 && time >= 0.2 && time <= 0.3 ? size : 0);
  }

  @Test
  void aClusterIsFoundWhereItWasPutAndNoneInNoise() {
    Result found =
        StageContract.check(
            new ClusterTest(),
            "{}",
            people(10, (person, condition) -> bump(2L * person + condition, 2.0 * condition)));
    assertEquals(1.0 / 512, Stages.value(found, "p"));
    assertEquals(0.2, Stages.value(found, "start", "cluster", 1), 0.021);
    assertTrue(Stages.row(found, "channels", "cluster", 1).note().endsWith("Pz P4"));
    assertTrue(
        Stages.value(found, "mass", "cluster", 1) < 0
            && Stages.value(found, "cluster-p", "cluster", 2) > 0.05);
    assertTrue(
        Stages.value(
                Stages.run(
                    new ClusterTest(),
                    "{}",
                    people(10, (person, condition) -> bump(2L * person + condition, 2))),
                "p")
            > 0.05);
  }

  @Test
  void groupsTrialsAndZeroAreTestedToo() {
    Averages groups =
        people(
            16,
            (person, condition) -> bump(2L * person + condition, 3.0 * condition * (person % 2)));
    Result between =
        StageContract.check(new ClusterTest(), "{between: group, permutations: 199}", groups);
    assertTrue(
        Stages.value(between, "p", "condition", "b") <= 0.01
            && Stages.value(between, "p", "condition", "a") > 0.05);
    assertTrue(
        Stages.value(
                Stages.run(new ClusterTest(), "{between: none, permutations: 199}", groups),
                "p",
                "condition",
                "b")
            <= 0.01);
    Epochs trials =
        Signals.epochs(CHANNELS, TIMES, 30, List.of("a", "b"), i -> bump(i, 2.0 * (i % 2)));
    assertEquals(
        0.005,
        Stages.value(StageContract.check(new ClusterTest(), "{permutations: 199}", trials), "p"));
    TestContext aligned =
        new TestContext()
            .withProvenance(
                Provenance.UNKNOWN.after(
                    "woody",
                    List.of(
                        new Effect.FittedToLabels(List.of("condition")),
                        new Effect.FittedToNoise())));
    Result withheld = Stages.run(new ClusterTest(), "{permutations: 99}", trials, aligned);
    assertTrue(Stages.row(withheld, "p").note().contains("woody treated the trials"));
    assertTrue(Double.isNaN(Stages.value(withheld, "cluster-p", "cluster", 1)));
    assertEquals(1, withheld.figures().size());
  }

  /**
   * On straight ramps the onset of a mean is the mean of the onsets, so the jackknife must equal
   * the paired t test.
   */
  @Test
  void theJackknifeOfRampsIsThePairedTest() {
    double[] delays = {0.01, 0.02, 0.015, 0.03, 0.025};
    Averages ramps =
        people(
            5,
            (person, condition) ->
                (_, time) -> -10 * (time - 0.1 - 0.01 * person - condition * delays[person]));
    Result result =
        StageContract.check(
            new Jackknife(), "{channels: [Cz], window: [0 s, 0.45 s], criterion: level}", ramps);
    assertEquals(-0.02, Stages.value(result, "difference"), 1e-6);
    assertEquals(-5.657, Stages.value(result, "t"), 1e-3);
    assertEquals(0.22, Stages.value(result, "mean", "level", "a"), 1e-6);
    assertTrue(
        Stages.row(
                Stages.run(
                    new Jackknife(),
                    "{channels: [Cz], window: [0 s, 0.45 s], criterion: level, level: 50 uV}",
                    ramps),
                "p")
            .note()
            .contains("no onset"));
  }

  @Test
  void theJackknifeKeepsItsLevelInNoise() {
    int runs = 400;
    long found =
        IntStream.range(0, runs)
            .filter(
                run -> {
                  Signals.Formula noise = Signals.noise(run);
                  Averages same =
                      people(
                          10,
                          (_, _) ->
                              (channel, time) ->
                                  channel != 4
                                      ? 0
                                      : 0.5 * noise.at(channel, time)
                                          - 5 * Math.exp(-Math.pow((time - 0.25) / 0.08, 2)));
                  return Stages.value(
                          Stages.run(
                              new Jackknife(), "{channels: [Cz], window: [0 s, 0.45 s]}", same),
                          "p")
                      <= 0.05;
                })
            .count();
    System.out.println("jackknife: " + found + " of " + runs);
    assertTrue(found <= 0.08 * runs, found + " of " + runs);
  }

  private static final String AT_CZ = "{channels: [Cz], window: [0 s, 0.45 s]";

  /** Noise that is smooth in time, as an average's is. */
  private static Signals.Formula smooth(long seed, double sd) {
    double[] weights = new SplittableRandom(seed).doubles(24, -1, 1).toArray();
    return (channel, time) ->
        channel != 4
            ? 0
            : sd
                / 2
                * IntStream.range(0, 24)
                    .mapToDouble(
                        k ->
                            weights[k]
                                * Math.cos(2 * Math.PI * (k / 2 + 1) * time + k % 2 * Math.PI / 2))
                    .sum();
  }

  private static long findings(int runs, IntFunction<Result> run) {
    return IntStream.range(0, runs)
        .filter(i -> Stages.values(run.apply(i), "p")[0] <= 0.05)
        .count();
  }

  @Test
  void noiseHasNoOnsetToCompare() {
    IntFunction<Averages> noise =
        run -> people(12, (person, condition) -> smooth(100L * run + 2 * person + condition, 1));
    long found = findings(300, run -> Stages.run(new Jackknife(), AT_CZ + "}", noise.apply(run)));
    long overruled =
        findings(
            300,
            run ->
                Stages.run(
                    new Jackknife(),
                    AT_CZ + "}",
                    noise.apply(run),
                    new TestContext().overruling("wave-present")));
    System.out.println("jackknife in noise: " + found + " of 300, and overruled " + overruled);
    assertTrue(found <= 15, found + " of 300");
  }

  @Test
  void theJackknifeComparesUnequalGroups() {
    BiFunction<Integer, Double, Result> study =
        (run, delay) -> {
          List<Wave> waves = new ArrayList<>();
          for (int person = 0; person < 32; person++) {
            Signals.Formula noise = smooth(100L * run + person, person < 8 ? 1.5 : 0.5);
            double peak = 0.25 + (person < 8 ? delay : 0);
            Block mean =
                Signals.block(
                    9,
                    TIMES,
                    (c, t) ->
                        c != 4
                            ? 0
                            : noise.at(c, t) - 5 * Math.exp(-Math.pow((t - peak) / 0.08, 2)));
            waves.add(
                new Wave(Factors.of("patient", person, "group", person < 8), 1, mean, null, ""));
          }
          return Stages.run(
              new Jackknife(),
              AT_CZ + ", between: group}",
              new Averages(CHANNELS, TIMES, History.AS_RECORDED, waves));
        };
    long found = findings(300, run -> study.apply(run, 0.0));
    long real = findings(20, run -> study.apply(run, 0.08));
    System.out.println("jackknife of groups: " + found + " of 300; a delay in " + real + " of 20");
    assertTrue(found <= 24 && real >= 17, found + " of 300, and " + real + " of 20");
  }

  @Test
  void aChannelThatSomeLackIsTestedInTheOthers() {
    Averages some =
        people(
            12,
            (person, condition) -> {
              Signals.Formula wave = bump(2L * person + condition, 3.0 * condition);
              return (channel, time) ->
                  channel >= 7 && person < 3 ? Double.NaN : wave.at(channel, time);
            });
    Result result = Stages.run(new ClusterTest(), "{}", some);
    assertTrue(Stages.value(result, "p") <= 0.01);
    assertTrue(Stages.row(result, "channels", "cluster", 1).note().endsWith("Pz P4"));
    assertEquals(9, Stages.value(Stages.run(new ClusterTest(), "{channels: [Pz]}", some), "n"));
  }

  private static Epochs labelled(Epochs epochs, IntFunction<Factors> more) {
    return epochs.withTrials(
        epochs.all().stream()
            .map(trial -> trial.withFactors(trial.factors().with(more.apply(trial.slot()))))
            .toList());
  }

  @Test
  void pooledTrialsCountOnceForEachPerson() {
    Epochs pooled =
        labelled(
            Signals.epochs(CHANNELS, TIMES, 80, List.of("a", "b"), i -> bump(i, 2.0 * (i % 2))),
            i -> Factors.of("participant", i / 10));
    Result result = Stages.run(new ClusterTest(), "{}", pooled);
    assertEquals(8, Stages.value(result, "n"));
    assertEquals(1.0 / 128, Stages.value(result, "p"));
  }

  @Test
  void aDriftOverBlocksIsNoDifference() {
    BiFunction<Integer, Integer, Result> study =
        (run, length) -> {
          double[] level = new SplittableRandom(run).doubles(96, -1, 1).toArray();
          Arrays.parallelPrefix(level, Double::sum);
          Epochs drifting =
              Signals.epochs(
                  Channels.of("Cz"),
                  TIMES,
                  96,
                  List.of("a", "b"),
                  i -> {
                    Signals.Formula noise = Signals.noise(1000L * run + i);
                    return (channel, time) -> level[i] + noise.at(channel, time);
                  });
          return Stages.run(
              new ClusterTest(),
              "{permutations: 99}",
              labelled(drifting, i -> Factors.of("condition", i / length % 2 == 0 ? "a" : "b")));
        };
    assertTrue(
        Stages.row(study.apply(1, 48), "p").note().contains("a block of one level is one case"));
    assertEquals(12, Stages.value(study.apply(1, 8), "n"));
    long found = findings(100, run -> study.apply(run, 8));
    System.out.println("clusters of drifting blocks: " + found + " of 100");
    assertTrue(found <= 10, found + " of 100");
  }

  @Test
  void aRampThroughEveryTrialIsNoResponse() {
    Function<Double, Result> study =
        size ->
            Stages.run(
                new ClusterTest(),
                "{between: none, permutations: 99}",
                Signals.epochs(
                    CHANNELS,
                    TIMES,
                    30,
                    List.of("a"),
                    i -> {
                      Signals.Formula wave = bump(i, size);
                      return (channel, time) -> wave.at(channel, time) + 3 * time;
                    }));
    assertTrue(Stages.row(study.apply(0.0), "p").note().contains("straight drift"));
    assertEquals(0.01, Stages.value(study.apply(3.0), "p"));
  }

  @Test
  void aClusterBeforeTheEventMustBeInTheUnfilteredSignal() {
    Function<Double, Averages> early =
        size ->
            new Averages(
                CHANNELS,
                new TimeAxis(100, -40, 50),
                History.AS_RECORDED,
                people(10, (person, condition) -> bump(2L * person + condition, size * condition))
                    .waves());
    Provenance filtered =
        Provenance.UNKNOWN.withOrigins(
            origin -> origin.withSignal(100, History.AS_RECORDED.filtered(1, 30, 2)));
    Function<Double, Result> study =
        unfiltered ->
            Stages.run(
                new ClusterTest(),
                "{}",
                early.apply(2.0),
                new TestContext()
                    .withProvenance(filtered)
                    .withUnfilteredInput(early.apply(unfiltered)));
    assertTrue(Stages.row(study.apply(0.0), "p").note().contains("zero-phase"));
    assertEquals(1.0 / 512, Stages.value(study.apply(2.0), "p"));
  }
}
