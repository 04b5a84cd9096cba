package org.nasion.stage.basic.epochs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.data.Wave;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class AverageTest {
  private static final Channels CHANNELS = Channels.of("C3", "Cz", "C4", "Pz");
  private static final TimeAxis TIMES = new TimeAxis(100, 0, 5);

  /** Trial i holds i plus the channel's index, on a large offset. */
  private static Epochs counting(int count) {
    return Signals.epochs(
        CHANNELS, TIMES, count, List.of("even", "odd"), i -> (channel, _) -> 10_000 + i + channel);
  }

  private static List<Wave> waves(String settings, TimeLocked input) {
    return StageContract.check(new Average(), settings, input).get(Averages.class).waves();
  }

  @Test
  void meansErrorsRegionsAndDifferencesFollowTheirFormulas() {
    List<Wave> waves =
        waves("{regions: {motor: [C3, C4]}, differences: {gap: [odd, even]}}", counting(200));
    assertEquals(List.of("even", "odd", "gap"), waves.stream().map(Wave::condition).toList());
    double error = 2 * Math.sqrt(100 * 101 / 12.0) / 10;
    assertEquals(10_099, waves.getFirst().mean().get(0, 2));
    assertEquals(10_100, waves.getFirst().mean().get(4, 2));
    assertEquals(error, Objects.requireNonNull(waves.getFirst().error()).get(4, 2), 1e-5);
    assertEquals(1, waves.getLast().mean().get(1, 0));
    assertEquals(
        error * Math.sqrt(2), Objects.requireNonNull(waves.getLast().error()).get(0, 0), 1e-5);
  }

  @Test
  void aHighPassThatDistortsSlowWavesIsWarnedOf() {
    for (double edge : new double[] {0.4, 0.5}) {
      TestContext context = new TestContext();
      Stages.run(
          new Average(),
          "{}",
          counting(4).withHistory(History.AS_RECORDED.filtered(edge, 30, 0)),
          context);
      assertEquals(edge > 0.4, String.join("", context.warnings()).contains("high-passed at"));
    }
  }

  @Test
  void anEmptyOrThinConditionIsMissingWithItsReason() {
    Epochs epochs = counting(6);
    Epochs rejected =
        epochs.withTrials(
            epochs.all().stream()
                .map(
                    trial -> trial.condition().equals("odd") ? trial.withRejection("blink") : trial)
                .toList());
    List<Wave> waves = waves("{differences: {gap: [odd, even]}}", rejected);
    assertEquals(
        List.of(
            "", "every trial was rejected (3)", "it needs odd, where every trial was rejected (3)"),
        waves.stream().map(Wave::missing).toList());
    assertEquals(Float.NaN, waves.get(1).mean().get(0, 0));
    assertEquals(
        "only 3 of 3 trials were kept, and it needs 4",
        waves("{least: 4}", epochs).getFirst().missing());
  }

  @Test
  void missingSamplesDoNotSpread() {
    Epochs epochs =
        Signals.epochs(
            CHANNELS,
            TIMES,
            3,
            List.of("a"),
            i -> (channel, _) -> i == 0 && channel == 1 ? Double.NaN : i);
    Block mean = waves("{}", epochs).getFirst().mean();
    assertEquals(1, mean.get(0, 0));
    assertEquals(1.5, mean.get(1, 0));
  }

  @Test
  void bySplitsTrialsAndRefusesUnknownFactors() {
    Epochs epochs = counting(8);
    Epochs handed =
        epochs.withTrials(
            epochs.all().stream()
                .map(
                    trial ->
                        trial.withFactors(
                            trial.factors().with("hand", trial.slot() < 4 ? "right" : "left")))
                .toList());
    List<Wave> waves = waves("{by: hand, differences: {side: [left, right]}}", handed);
    assertEquals(
        List.of("even, left", "even, right", "odd, left", "odd, right", "even, side", "odd, side"),
        waves.stream().map(wave -> wave.factors().label()).toList());
    assertEquals(4, waves.getLast().mean().get(0, 0));
    assertTrue(
        Stages.refusal(new Average(), "{by: hnad}", handed).contains("did you mean \"hand\""));
    assertTrue(
        Stages.refusal(new Average(), "{differences: {x: [odd, evne]}}", handed).contains("evne"));
  }

  @Test
  void aGrandAverageWeighsPeopleAlikeAndTakesDifferencesWithinThem() {
    List<Wave> each = new ArrayList<>();
    for (int person = 0; person < 3; person++) {
      for (int condition = 0; condition < 2; condition++) {
        double level = 100 * person + condition;
        each.add(
            new Wave(
                Factors.of("subject", person, "condition", condition),
                10 + 50 * person,
                Signals.block(4, TIMES, (_, _) -> level),
                null,
                ""));
      }
    }
    each.add(
        new Wave(
            Factors.of("subject", "lone", "condition", 0),
            0,
            Block.missing(4, 5),
            null,
            "there is no trial"));
    TestContext context = new TestContext();
    Result result =
        StageContract.check(
            new Average(),
            "{differences: {gap: [1, 0]}}",
            new Averages(CHANNELS, TIMES, History.AS_RECORDED, each),
            context);
    List<Wave> waves = result.get(Averages.class).waves();
    assertEquals(100, waves.getFirst().mean().get(0, 0));
    assertEquals(0, Objects.requireNonNull(waves.getLast().error()).get(0, 0));
    assertTrue(result.summary().endsWith("pooled over subject"), result.summary());
    assertEquals(
        2, context.warnings().stream().filter(warning -> warning.contains("subject lone")).count());
  }
}
