package org.nasion.stage.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.InputException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Wave;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.stage.Chain;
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
    TestContext aligned = new TestContext().withChain(new Chain(trials, epochs -> epochs));
    assertTrue(
        String.valueOf(
                assertThrows(
                        InputException.class,
                        () -> Stages.run(new ClusterTest(), "{}", trials, aligned))
                    .getMessage())
            .contains("aligned"));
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
}
