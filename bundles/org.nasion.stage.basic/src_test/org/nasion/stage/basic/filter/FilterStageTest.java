package org.nasion.stage.basic.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Plot;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class FilterStageTest {
  private static final Channels CHANNELS = Channels.of("Cz", "Pz", "EMG1");
  private final FilterStage stage = new FilterStage();

  private static double wave(double frequency, double time) {
    return Math.sin(2 * Math.PI * frequency * time);
  }

  private static Recording mixture() {
    return Signals.recording(
        CHANNELS,
        512,
        40,
        (channel, time) -> 800 + wave(10, time) + wave(50, time) + wave(150, time));
  }

  @Test
  void keepsTheBandOfBrainChannelsWithoutDelay() {
    Recording input = mixture();
    for (String design : List.of("butterworth", "fir", "fir, window: kaiser")) {
      Recording output =
          StageContract.check(
                  stage,
                  "{highpass: 1 Hz, lowpass: 70 Hz, notch: [50 Hz], design: " + design + "}",
                  input)
              .get(Recording.class);
      Block samples = Signals.samples(output);
      for (int i = 5000; i < 15_000; i++) {
        assertEquals(wave(10, i / 512.0), samples.get(0, i), 0.1, design);
      }
      assertArrayEquals(Signals.samples(input).channel(2), samples.channel(2));
      assertEquals(1, output.history().highpass());
      assertTrue(output.history().lookAhead() > 1);
    }
  }

  @Test
  void theDrawnResponseIsTheOneApplied() {
    for (String more : List.of("phase: zero", "phase: causal", "design: fir")) {
      Result result =
          Stages.run(
              stage,
              "{lowpass: 10 Hz, " + more + "}",
              Signals.recording(CHANNELS, 500, 20, (channel, time) -> wave(10, time)));
      Curve gain = ((Plot) result.figures().getFirst().panels().getFirst()).curves().getFirst();
      double power =
          Arrays.stream(result.get(Recording.class).stream().read(4000, 2000).channel(0))
              .map(x -> 2 * x * x)
              .average()
              .orElseThrow();
      assertEquals(gain.y()[Arrays.binarySearch(gain.x(), 10)], 10 * Math.log10(power), 0.01, more);
    }
  }

  @Test
  void readsNothingUntilAskedAndCrossesNoBoundary() {
    AtomicInteger reads = new AtomicInteger();
    Samples steps =
        Samples.of(
            Signals.block(
                3, new TimeAxis(100, 0, 2000), (channel, time) -> time < 10 ? -500 : 500));
    Recording input =
        Recording.of(
            List.of(
                SignalStream.of(
                    "EEG",
                    CHANNELS,
                    Timeline.regular(100, 2000, 1000),
                    (start, count) -> {
                      reads.incrementAndGet();
                      return steps.read(start, count);
                    })),
            List.of());
    TestContext context = new TestContext();
    Recording output = Stages.run(stage, "{highpass: 0.1 Hz}", input, context).get(Recording.class);
    assertEquals(0, reads.get());
    assertArrayEquals(new double[2000], Signals.samples(output).channel(0), 1e-4);
    assertTrue(context.warnings().getFirst().startsWith("2 of 2 stretches"));
  }

  @Test
  void aCausalFilterShowsNothingBeforeItHappens() {
    Recording step = Signals.recording(CHANNELS, 100, 20, (channel, time) -> time < 10 ? 0 : 100);
    for (String design : List.of("butterworth", "fir")) {
      Recording output =
          Stages.run(stage, "{highpass: 1 Hz, phase: causal, design: " + design + "}", step)
              .get(Recording.class);
      assertArrayEquals(new double[1000], output.stream().read(0, 1000).channel(0), 1e-9);
      assertEquals(0, output.history().lookAhead());
    }
  }

  @Test
  void refusesWhatCannotBeRealised() {
    Recording input = mixture();
    InputException high =
        assertThrows(InputException.class, () -> Stages.run(stage, "{lowpass: 400 Hz}", input));
    assertEquals("lowpass", high.setting());
    assertTrue(String.valueOf(high.getMessage()).contains("256"));
    assertTrue(
        Stages.refusal(stage, "{highpass: 0.5 Hz, design: fir, order: 400}", input)
            .contains("1690"));
    assertTrue(
        Stages.refusal(stage, "{highpass: 40 Hz, lowpass: 1 Hz}", input).contains("exchange"));
    assertTrue(Stages.refusal(stage, "{highpass: 0.000001 Hz}", input).contains("unstable"));
    assertTrue(Stages.refusal(stage, "{highpass: 0.0001 Hz, design: fir}", input).contains("taps"));
    assertTrue(Stages.refusal(stage, "{}", input).contains("nothing to do"));
  }

  @Test
  void resamplingKeepsEventsBoundariesAndPulses() {
    Block block =
        Signals.block(
            2,
            new TimeAxis(1000, 0, 9000),
            (channel, time) ->
                channel == 0 ? wave(3, time) : Math.round(time * 1000) == 2003 ? 7 : 0);
    Recording input =
        Recording.of(
            List.of(
                SignalStream.of(
                    "EEG",
                    Channels.of("Cz", "Status"),
                    Timeline.regular(1000, 9000, 4001),
                    Samples.of(block))),
            List.of(Event.of(2.003, "a"), Event.of(2.004, "b")));
    Recording output =
        StageContract.check(new Resample(), "{rate: 128 Hz}", input).get(Recording.class);
    assertEquals(input.events(), output.events());
    assertEquals(List.of(4.001), output.stream().timeline().boundaries());
    Block samples = Signals.samples(output);
    for (int i = 0; i < samples.length(); i++) {
      assertEquals(wave(3, output.stream().timeline().timeOf(i)), samples.get(0, i), 5e-3);
    }
    assertEquals(7, Arrays.stream(samples.channel(1)).sum());
  }

  @Test
  void resampledEpochsKeepTheirEventOnASample() {
    Epochs epochs =
        Signals.epochs(
            CHANNELS,
            new TimeAxis(500, -101, 600),
            2,
            List.of("a"),
            trial -> (channel, time) -> wave(4, time));
    Epochs output = StageContract.check(new Resample(), "{rate: 128 Hz}", epochs).get(Epochs.class);
    Block first = output.read(output.trials().getFirst());
    for (int i = 0; i < first.length(); i++) {
      assertEquals(wave(4, output.times().time(i)), first.get(0, i), 0.02);
    }
  }

  /** The five-point parabola has Savitzky and Golay's weights, -3 12 17 12 -3 over 35. */
  @Test
  void smoothingSpreadsAnImpulseByItsWeights() {
    Epochs impulse =
        Signals.epochs(
            CHANNELS,
            new TimeAxis(100, -20, 41),
            1,
            List.of("a"),
            trial -> (channel, time) -> time == 0 ? 35 : 0);
    Function<String, double[]> middle =
        settings ->
            StageContract.check(new Smooth(), settings, impulse)
                .get(Epochs.class)
                .read(impulse.trials().getFirst())
                .slice(17, 7)
                .channel(0);
    assertArrayEquals(new double[] {0, 7, 7, 7, 7, 7, 0}, middle.apply("{width: 50 ms}"), 1e-5);
    assertArrayEquals(
        new double[] {0, -3, 12, 17, 12, -3, 0},
        middle.apply("{width: 50 ms, kind: parabola}"),
        1e-5);
    double[] bell = middle.apply("{width: 60 ms, kind: gaussian}");
    assertEquals(0.5, bell[0] / bell[3], 1e-5);
    assertTrue(Stages.refusal(new Smooth(), "{width: 5 ms}", impulse).contains("0.02"));
  }
}
