package org.nasion.stage.hear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.settings.Binder;
import org.nasion.core.stage.Result;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;
import org.nasion.simulator.artefact.Artefacts;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class HearTest {
  private static final Channels CAP = Montage.named("32");
  private static final int C3 = CAP.indexOf("C3");

  private static Result corrected(String settings, Recording calibration, Recording input) {
    Hear.Settings bound = Binder.bind(Hear.Settings.class, settings);
    return new Hear()
        .apply(
            bound, new Hear().fit(bound, calibration, new TestContext()), input, new TestContext());
  }

  private static double[] c3(Recording recording) {
    return Signals.samples(recording).channel(C3);
  }

  private static double distance(double[] first, double[] second) {
    return Math.sqrt(
        IntStream.range(0, first.length).mapToDouble(i -> Math.pow(first[i] - second[i], 2)).sum());
  }

  /** A level of 10 in one channel with silent neighbours is scaled by 1 - Φ(10 / usual - 3). */
  @Test
  void blendFollowsTheNormalDistribution() {
    Recording calibration =
        Signals.recording(CAP, 100, 10, (_, time) -> 10 * Math.cos(100 * Math.PI * time));
    for (double[] pair : new double[][] {{10, 0.0227501}, {30, 0.5}, {40, 0.8413447}}) {
      Recording input =
          Signals.recording(CAP, 100, 30, (channel, _) -> channel == C3 ? pair[0] : 0);
      assertEquals(
          pair[0] * (1 - pair[1]),
          c3(corrected("{}", calibration, input).get(Recording.class))[2100],
          1e-4);
    }
    Recording common = Signals.recording(CAP, 100, 10, (_, time) -> 300 * Math.sin(time));
    assertArrayEquals(
        c3(common), c3(corrected("{}", calibration, common).get(Recording.class)), 1e-3);
  }

  @Test
  void popsAndDriftsGoAndTheErpStays() {
    Supplier<Simulation> rest = () -> new Simulation(CAP, 200, 60, 3).background(10, 5);
    Simulation spoilt = rest.get();
    new Artefacts(spoilt).pops("C3", 200, 10, 20.4, 45).drifts("C3", 150, 33);
    Recording truth = rest.get().recording();
    double[] plain = c3(corrected("{}", truth, truth).get(Recording.class));
    Result result = corrected("{}", truth, spoilt.recording());
    double left =
        distance(c3(result.get(Recording.class)), c3(truth))
            / distance(c3(spoilt.recording()), c3(truth));
    double[] stimuli = IntStream.range(1, 59).asDoubleStream().toArray();
    double[] evoked =
        c3(
            corrected(
                    "{}",
                    truth,
                    rest.get()
                        .add(Topography.around(CAP, "C3", 0.6), Waveform.peak(0, 0.07, 10), stimuli)
                        .recording())
                .get(Recording.class));
    double kept =
        IntStream.range(1, 59)
            .mapToDouble(i -> (evoked[200 * i] - plain[200 * i]) / 10)
            .average()
            .orElseThrow();
    System.out.printf(
        "pops and drifts keep %.3f; the ERP keeps %.3f; clean data change by %.3f%n",
        left, kept, distance(plain, c3(truth)) / distance(c3(truth), new double[plain.length]));
    assertTrue(left < 0.2, "left " + left);
    assertEquals(1, kept, 0.03);
    assertEquals(0, Stages.value(result, "beyond-repair"));
    assertTrue(Stages.value(result, "corrected", "channel", "C3") > 8);
  }

  @Test
  void onlyTheOfflineFormActsBeforeAPop() {
    Supplier<Simulation> noise = () -> new Simulation(CAP, 200, 20, 1).sensorNoise(10);
    Simulation popped = noise.get();
    new Artefacts(popped).pops("C3", 200, 10.3);
    Recording clean = noise.get().recording();
    for (String form : List.of("{form: online}", "{form: offline}")) {
      double[] without =
          Arrays.copyOf(c3(corrected(form, clean, clean).get(Recording.class)), 2060);
      assertEquals(
          form.contains("online"),
          distance(without, c3(corrected(form, clean, popped.recording()).get(Recording.class)))
              == 0);
    }
  }

  @Test
  void missingSamplesDoNotSpreadAndEventsPickTheCalibration() {
    Simulation simulation = new Simulation(CAP, 100, 30, 1).sensorNoise(10).mark("rest", 0);
    new Artefacts(simulation).pops("C3", 900, 15, 20);
    simulation.samples().set(C3, 500, Double.NaN);
    Result result = StageContract.check(new Hear(), "{events: [rest]}", simulation.recording());
    assertEquals(10, Stages.value(result, "usual-level", "channel", "C3"), 0.7);
    assertEquals(
        1,
        Arrays.stream(Signals.samples(result.get(Recording.class)).toChannels())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isNaN)
            .count());
  }

  @Test
  void unfitCalibrationIsRefused() {
    Signals.Formula noise = Signals.noise(1);
    assertTrue(
        Stages.refusal(
                new Hear(),
                "{}",
                Signals.recording(
                    CAP, 100, 10, (channel, time) -> channel == C3 ? 0 : noise.at(0, time)))
            .contains("C3 is flat"));
    assertTrue(
        Stages.refusal(
                new Hear(),
                "{}",
                Signals.recording(CAP, 100, 10, (_, time) -> 50 + noise.at(0, time)))
            .contains("high-pass"));
    assertTrue(
        Stages.refusal(new Hear(), "{}", Signals.recording(CAP, 100, 2, noise))
            .contains("5 s or more"));
    assertTrue(
        Stages.refusal(
                new Hear(),
                "{}",
                Signals.recording(Channels.of("A", "B", "C", "D", "E"), 100, 10, noise))
            .contains("position of A"));
  }
}
