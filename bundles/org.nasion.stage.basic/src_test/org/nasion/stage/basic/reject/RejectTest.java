package org.nasion.stage.basic.reject;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class RejectTest {
  private static final Channels CHANNELS = Channels.of("Fz", "Cz", "EOG");
  private static final TimeAxis TIMES = new TimeAxis(100, -20, 105);

  /** Noise of 1 µV, with an artefact added on Cz in the third of 40 trials. */
  private static Epochs spoilt(DoubleUnaryOperator artefact) {
    return Signals.epochs(
        CHANNELS,
        TIMES,
        40,
        List.of("a", "b"),
        trial -> {
          Signals.Formula noise = Signals.noise(trial);
          return (channel, time) ->
              channel == 2
                  ? 500 * time
                  : trial == 2 && channel == 1
                      ? artefact.applyAsDouble(time)
                      : noise.at(channel, time);
        });
  }

  private static List<Integer> rejected(String settings, Epochs epochs) {
    return Stages.run(new Reject(), settings, epochs).get(Epochs.class).all().stream()
        .filter(trial -> !trial.isKept())
        .map(Trial::number)
        .toList();
  }

  @Test
  void logNamesRuleTrialAndChannel() {
    Result result =
        StageContract.check(
            new Reject(), "{peak-to-peak: 150 uV}", spoilt(time -> time > 0.3 ? 120 : -80));
    assertEquals(
        200, Stages.value(result, "found", "trial", 3, "rule", "peak-to-peak", "channel", "Cz"));
    assertArrayEquals(new double[] {19, 20}, Stages.values(result, "kept"));
    assertEquals("peak-to-peak: 200 µV on Cz", result.get(Epochs.class).all().get(2).rejection());
    assertEquals("39 of 40 epochs kept", result.summary());
  }

  @Test
  void eachRuleSeesItsOwnArtefact() {
    Epochs drift = spoilt(time -> -200 * time);
    assertEquals(List.of(3), rejected("{absolute: 100 uV}", drift));
    assertEquals(List.of(), rejected("{absolute: 100 uV, window: [0 s, 0.4 s]}", drift));
    assertEquals(List.of(), rejected("{moving-window: 50 uV, step: 30 uV}", drift));
    assertEquals(List.of(3), rejected("{step: 30 uV}", spoilt(time -> time > 0.3 ? 40 : 0)));
    Epochs lateSpike = spoilt(time -> time > 0.835 ? 90 : 0);
    assertEquals(List.of(3), rejected("{moving-window: 50 uV}", lateSpike));
    assertEquals(List.of(), rejected("{moving-window: 50 uV, last-window: false}", lateSpike));
    assertEquals(List.of(3), rejected("{flat: 0.1 uV}", lateSpike));
    assertEquals(List.of(), rejected("{flat: 0.1 uV}", spoilt(time -> time)));
    assertEquals(
        List.of(3), rejected("{flat: {limit: 0.1 uV, test: differences}}", spoilt(time -> time)));
    assertEquals(List.of(3), rejected("{kurtosis: 5}", lateSpike));
    assertEquals(
        List.of(3), rejected("{joint-probability: 5}", spoilt(time -> 6 * Math.sin(30 * time))));
    assertEquals(
        List.of(3),
        rejected(
            "{absolute: 1 mV, kurtosis: 5, joint-probability: 5}",
            spoilt(time -> time > 0 ? Double.NaN : 0)));
    assertEquals(40, rejected("{peak-to-peak: 100 uV, channels: EOG}", drift).size());
  }

  @Test
  void oneOutlierAmongEqualsHasTheLargestPossibleScore() {
    Epochs epochs =
        Signals.epochs(
            Channels.of("Cz"),
            TIMES,
            30,
            List.of("a"),
            trial ->
                (_, time) -> trial == 0 ? Math.pow(Math.sin(20 * time), 5) : Math.sin(20 * time));
    Result result = Stages.run(new Reject(), "{kurtosis: 5}", epochs);
    assertEquals(29 / Math.sqrt(30), Stages.value(result, "found", "channel", "Cz"), 1e-9);
    TestContext context = new TestContext();
    Stages.run(
        new Reject(), "{kurtosis: 5}", epochs.withTrials(epochs.all().subList(0, 26)), context);
    assertTrue(context.warnings().getFirst().contains("rejects nothing"));
  }

  @Test
  void longestFlatRunEqualsThatOfASearch() {
    RandomGenerator random = new SplittableRandom(3);
    for (int round = 0; round < 200; round++) {
      double[] x = random.ints(30, 0, 5).asDoubleStream().toArray();
      int longest =
          IntStream.rangeClosed(1, 30)
              .filter(
                  width ->
                      IntStream.rangeClosed(0, 30 - width)
                          .anyMatch(
                              start -> Detectors.largestRange(x, new int[] {start}, width) <= 2))
              .max()
              .orElseThrow();
      assertEquals(longest, Detectors.longestFlat(x, 2));
    }
  }

  @Test
  void wrongLimitsAreRefused() {
    Epochs epochs = spoilt(_ -> 0);
    assertTrue(Stages.refusal(new Reject(), "{peak-to-peak: 150 Hz}", epochs).contains("Hz"));
    assertTrue(
        Stages.refusal(new Reject(), "{peak-to-peak: 1 uM}", epochs).contains("Fz is in µV"));
    assertTrue(
        Stages.refusal(new Reject(), "{absolute: 2 uV/cm2}", epochs)
            .contains("2 µV/cm² fits none"));
    assertTrue(Stages.refusal(new Reject(), "{}", epochs).contains("needs a rule"));
    assertTrue(
        Stages.refusal(new Reject(), "{step: {limit: 9 uV, width: 2 s}}", epochs)
            .contains("1.05 s"));
  }
}
