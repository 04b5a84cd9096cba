package org.nasion.stage.communication;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Features;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;

/** The reference numbers are NumPy's and SciPy's for the same series. */
class FeaturesTest {
  @Test
  void theNineOfNirsEqualNumPy() {
    Channels channels =
        new Channels(
            Stream.of(ChannelType.HBO, ChannelType.HBT)
                .map(type -> Channel.of("S1_D1 " + type, type, "µM"))
                .toList());
    Epochs epochs =
        Signals.epochs(
            channels,
            new TimeAxis(7.8125, 0, 79),
            2,
            List.of("yes"),
            trial ->
                (channel, time) ->
                    trial == 1 && time == 0
                        ? Double.NaN
                        : Math.sin(0.7 * time) + 0.02 * time * time);
    Features features = StageContract.check(new NirsFeatures(), "{}", epochs).get(Features.class);
    assertArrayEquals(
        new double[] {
          0.7066113,
          0.465313,
          2.642107,
          -0.1618482,
          0.8859524,
          3.456855,
          0.9791438,
          0.07176491,
          -0.001904346
        },
        features.values()[0],
        1e-6);
    assertTrue(Arrays.stream(features.values()[1]).allMatch(Double::isNaN));
    assertEquals(
        Factors.of("channel", "S1_D1", "type", "hbo", "feature", "quartic"),
        features.columns().getLast());
    assertEquals(
        45,
        Stages.run(new NirsFeatures(), "{piece-length: 2 s}", epochs)
            .get(Features.class)
            .columns()
            .stream()
            .distinct()
            .count());
  }

  @Test
  void theTwentyNineOfEegEqualSciPy() {
    double[] series =
        IntStream.range(0, 1000)
            .mapToDouble(n -> Math.sin(0.6 * n) * (1 + n / 500.0) + n * 7919 % 101 / 101.0)
            .toArray();
    double[] density = Arrays.stream(series, 0, 40).map(value -> value * value + 0.1).toArray();
    assertArrayEquals(
        new double[] {
          2.500669,
          1.500733,
          -0.01405156,
          2.019236,
          3.702849,
          -2.792856,
          8.72,
          9.61,
          4.995539,
          146,
          1.936952,
          4.483027,
          1.054954,
          0.2353218,
          4.752267,
          2.947731,
          6.058905,
          3.111175,
          -0.1600353,
          3.961869,
          0.9936414,
          13,
          1.850875,
          3.595999,
          0.1,
          7.4,
          4,
          0.5434683,
          0.8688949
        },
        BandShape.of(series, 100, density, 4, 0.1),
        1e-5);
  }

  @Test
  void aRhythmShowsInItsOwnBandAndChannel() {
    Epochs epochs =
        Signals.epochs(
            Channels.of("C3", "C4", "EOG"),
            new TimeAxis(250, -100, 2701),
            1,
            List.of("yes"),
            trial -> (channel, time) -> 300 + (channel + 1) * Math.sin(2 * Math.PI * 11 * time));
    for (String design : List.of("butterworth", "gaussian-fir")) {
      Features features =
          StageContract.check(
                  new EegFeatures(), "{window: [0 s, 10 s], design: " + design + "}", epochs)
              .get(Features.class);
      ToDoubleBiFunction<String, String> at =
          (band, feature) ->
              features
                  .values()[0][
                  features
                      .columns()
                      .indexOf(Factors.of("channel", "C4", "band", band, "feature", feature))];
      assertEquals(2 * 5 * 29, features.columns().size());
      assertEquals(2, at.applyAsDouble("alpha", "mean-square"), 0.02);
      assertEquals(2, at.applyAsDouble("alpha", "power-area"), 0.02);
      assertEquals(11, at.applyAsDouble("wide", "maximum-frequency"), 1e-9);
      assertEquals(0, at.applyAsDouble("delta", "mean-square"), 0.02);
    }
  }

  private static Epochs noise(long seed, IntFunction<Signals.Formula> added) {
    Signals.Formula noise = Signals.noise(seed);
    return Signals.epochs(
        Channels.of("C3", "Cz", "C4"),
        new TimeAxis(50, -100, 301),
        20,
        List.of("yes", "no"),
        trial -> (channel, time) -> noise.at(channel, time) + added.apply(trial).at(channel, time));
  }

  @Test
  void responsivenessFindsAChangeAndMarksTheTrialWithoutIt() {
    String settings = "{rest: [-2 s, 0 s], thinking: [0 s, 4 s], permutations: 200}";
    Result result =
        StageContract.check(
            new Responsiveness(),
            settings,
            noise(
                1,
                trial ->
                    (channel, time) ->
                        channel == 0 && time > 0 != (trial == 7) ? 3 * Math.sin(60 * time) : 0));
    assertEquals(1, Stages.value(result, "verdict"));
    assertEquals("no", result.get(Epochs.class).trials().get(7).factors().get("responsive"));
    long claims =
        IntStream.range(0, 100)
            .filter(
                seed ->
                    Stages.value(
                            Stages.run(
                                new Responsiveness(),
                                settings,
                                noise(seed, trial -> (channel, time) -> 0)),
                            "verdict")
                        == 1)
            .count();
    assertTrue(claims <= 10, claims + " of 100 on noise");
  }

  @Test
  void slowWavesMarkSleep() {
    Result result =
        StageContract.check(
            new SleepSign(),
            "{}",
            noise(
                1, trial -> (channel, time) -> trial >= 14 ? Math.sin(2 * Math.PI * 5 * time) : 0));
    assertEquals(0.3, Stages.value(result, "asleep-share"));
    assertEquals(
        List.of("yes", "no"),
        result.get(Epochs.class).trials().subList(13, 15).stream()
            .map(trial -> trial.factors().get("awake"))
            .toList());
  }
}
