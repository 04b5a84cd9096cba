package org.nasion.stage.basic.epochs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Averages;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Wave;
import org.nasion.core.data.Window;
import org.nasion.core.format.EpochFile;
import org.nasion.core.stage.Result;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;

class EpochsTest {
  /** The value is the time, so that a trial's samples tell where they were cut. */
  private static Recording ramp(Event... events) {
    return Signals.recording(Channels.of("Cz", "Status"), 100, 20, (_, time) -> time, events);
  }

  private static List<String> rejections(Result result) {
    return result.get(Epochs.class).all().stream().map(Trial::rejection).toList();
  }

  @Test
  void endsGoToTheNearestSampleAndTheBaselineSparesTriggers() {
    Result result =
        StageContract.check(
            new CutEpochs(),
            "{events: {go: [EMG onset]}, window: [-204 ms, 496 ms], baseline: [-200 ms, 0 ms]}",
            ramp(Event.of(5.004, "EMG onset"), Event.of(5.3, "press")));
    Epochs epochs = result.get(Epochs.class);
    assertEquals(new TimeAxis(100, -20, 71), epochs.times());
    Trial trial = epochs.trials().getFirst();
    assertEquals(0.6, epochs.read(trial).get(0, 70), 1e-5);
    assertEquals(5.5, epochs.read(trial).get(1, 70), 1e-5);
    assertEquals(List.of("EMG onset", "press"), trial.nearby().stream().map(Event::label).toList());
    assertEquals(0.296, trial.nearby().getLast().time(), 1e-9);
  }

  @Test
  void everyDroppedTrialKeepsItsReason() {
    Recording plain =
        ramp(
            DoubleStream.of(0.5, 3, 3.001, 9.5, 13, 19.5, 30)
                .mapToObj(time -> Event.of(time, "a"))
                .toArray(Event[]::new));
    Recording recording =
        plain
            .withStream(
                plain.stream()
                    .withSamples(
                        plain.channels(),
                        Timeline.regular(100, 2000, 1000),
                        plain.stream().samples()))
            .withBadStretches(List.of(new BadStretch(new Window(13.9, 14.5), "cough")));
    Result result =
        StageContract.check(new CutEpochs(), "{events: [a], window: [-1 s, 1 s]}", recording);
    assertEquals(
        List.of(
            "it begins before the recording does",
            "",
            "it repeats an event on the same sample",
            "it crosses a boundary",
            "it touches a bad stretch (cough)",
            "it ends after the recording does",
            "its event lies where nothing was recorded"),
        rejections(result));
    assertEquals(1, Stages.value(result, "kept"));
    assertEquals(6, Stages.values(result, "dropped").length);
    Epochs epochs = result.get(Epochs.class);
    assertEquals(Float.NaN, epochs.read(epochs.all().get(3)).get(0, 200));
  }

  @Test
  void trialsKnowTheirFileAndTheirEventsAttributes() {
    Recording recording =
        ramp(Event.of(12, "a").withAttributes(Factors.of("hand", "left", "condition", "x")))
            .withParts(
                List.of(
                    new Part("1.vhdr", Factors.of("run", 1), 0, 10),
                    new Part("2.vhdr", Factors.of("run", 2), 10, 20)));
    Trial trial =
        Stages.run(new CutEpochs(), "{events: [a], window: [0 s, 1 s]}", recording)
            .get(Epochs.class)
            .trials()
            .getFirst();
    assertEquals(Factors.of("condition", "a", "run", 2, "hand", "left"), trial.factors());
    assertEquals("2.vhdr", trial.source());
    assertEquals(2, trial.sourceTime());
  }

  @Test
  void aFileOfEpochsNeedsNoSettings() {
    Recording plain = ramp(Event.of(2, "a"), Event.of(4, "b"), Event.of(12, "b"));
    Recording file =
        plain
            .withStream(
                plain.stream()
                    .withSamples(
                        plain.channels(),
                        Timeline.regular(100, 2000, 1000),
                        plain.stream().samples()))
            .asFileOfEpochs(-2);
    Epochs all = StageContract.check(new CutEpochs(), "{}", file).get(Epochs.class);
    assertEquals(List.of("a", "b"), all.trials().stream().map(Trial::condition).toList());
    assertEquals(new TimeAxis(100, -200, 1000), all.times());
    assertEquals(List.of(""), rejections(Stages.run(new CutEpochs(), "{events: [b]}", file)));
  }

  private static Recording fileOfAverages(TimeAxis times) {
    return EpochFile.ofAverages(
        Channels.of("Cz"),
        times,
        List.of(
            new EpochFile.Average("rare", 30),
            new EpochFile.Average("rare", 10),
            new EpochFile.Average("often", 120),
            new EpochFile.Average("empty", 0)),
        index -> Signals.block(1, times, (_, time) -> 4 * index + time));
  }

  @Test
  void averagesOfAFileKeepTheirCountsAndWeighByThem() {
    Epochs epochs =
        Stages.run(new CutEpochs(), "{}", fileOfAverages(new TimeAxis(100, -10, 50)))
            .get(Epochs.class);
    List<Wave> waves = Stages.run(new Average(), "{least: 35}", epochs).get(Averages.class).waves();
    assertEquals(List.of(40, 120, 0), waves.stream().map(Wave::count).toList());
    assertEquals(List.of(true, true, false), waves.stream().map(Wave::exists).toList());
    assertEquals(10 * 4 / 40.0, waves.getFirst().mean().get(0, 10), 1e-6);
    assertNull(waves.getFirst().error());
  }

  @Test
  void epochsOfAFileNeedNotReachTheirEvent() {
    for (TimeAxis times : List.of(new TimeAxis(100, 20, 50), new TimeAxis(100, -80, 50))) {
      for (String settings : List.of("{}", "{events: [rare, often]}")) {
        Epochs epochs =
            Stages.run(new CutEpochs(), settings, fileOfAverages(times)).get(Epochs.class);
        assertEquals(times, epochs.times());
        assertEquals(
            List.of("rare", "rare", "often"),
            epochs.trials().stream().map(Trial::condition).toList());
        assertEquals(8 + times.time(0), epochs.read(epochs.trials().getLast()).get(0, 0), 1e-6);
      }
    }
  }

  @Test
  void mistakesAreNamed() {
    Recording recording = ramp(Event.of(5, "press"));
    assertTrue(
        Stages.refusal(new CutEpochs(), "{events: [pres], window: [0 s, 1 s]}", recording)
            .contains("did you mean \"press\""));
    assertTrue(
        Stages.refusal(
                new CutEpochs(),
                "{events: [press], window: [0 s, 1 s], baseline: [-1 s, 0 s]}",
                recording)
            .contains("baseline"));
    assertTrue(Stages.refusal(new CutEpochs(), "{events: [press]}", recording).contains("window"));
    assertTrue(
        Stages.refusal(new CutEpochs(), "{window: [0 s, 1 s]}", recording).contains("press"));
  }

  @Test
  void aBaselineLeavesMissingSamplesOut() {
    Epochs epochs =
        Epochs.of(
            Channels.of("Cz"),
            new TimeAxis(1, -2, 4),
            List.of("a"),
            List.of(Block.ofChannels(new double[] {1, Double.NaN, 3, 10})));
    Epochs corrected =
        StageContract.check(new SubtractBaseline(), "[-2 s, 0 s]", epochs).get(Epochs.class);
    assertArrayEquals(
        new double[] {-1, Double.NaN, 1, 8},
        corrected.read(corrected.trials().getFirst()).channel(0));
  }

  /** MNE gives 11.43 µV for the same steps. */
  @Test
  void aRealRecordingGivesWhatMneDoes() {
    Result epochs =
        Stages.run(
            new CutEpochs(),
            "{events: [EMG onset], window: [-3 s, 2 s], baseline: [-3 s, -2 s]}",
            PublicData.recording("data/brainvision/dorsiflexions/dorsiflexions.vhdr"));
    Averages averages =
        Stages.run(new Average(), "{}", epochs.get(Epochs.class)).get(Averages.class);
    assertEquals(
        11.43,
        Stages.value(
            Stages.run("measure", "{channels: [Cz], window: [-500 ms, 0 ms]}", averages), "mean"),
        0.01);
  }
}
