package org.nasion.format.fif;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Wave;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class FifWritingTest {
  private static final Channels CHANNELS = Channels.of("Cz", "Pz");
  private static final TimeAxis TIMES = new TimeAxis(100, -10, 50);

  private static Block wave(int index) {
    return Signals.block(2, TIMES, (channel, time) -> 10 * index + channel + time);
  }

  /** Five trials, of which the second is rejected. */
  private static Epochs epochs() {
    List<Trial> trials =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    new Trial(
                        i,
                        i + 1,
                        Factors.of(
                            Factors.CONDITION,
                            i % 2 == 0 ? "go: left" : "stop",
                            "rt",
                            "0.2" + i,
                            "word",
                            "00" + i),
                        "",
                        3 + 2 * i,
                        3 + 2 * i,
                        List.of(Event.of(0.25, "press")),
                        i == 1 ? "a blink" : ""))
            .toList();
    return new Epochs(
        CHANNELS,
        TIMES,
        History.AS_RECORDED,
        List.of("go: left", "stop"),
        trials,
        FifWritingTest::wave);
  }

  @Test
  void recordingsComeBack(@TempDir Path folder) throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RoundTrips.check(
          RoundTrips.seeded(seed),
          folder.resolve(seed + (seed % 2 == 0 ? "_raw.fif" : "_raw.fif.gz")),
          1e-3);
    }
  }

  @Test
  void channelsKeepAllThatIsKnownOfThem(@TempDir Path folder) throws IOException {
    Position source = new Position(0.01, 0.02, 0.09);
    Position detector = new Position(0.04, 0.02, 0.08);
    Position electrode = new Position(0.6, 0, 0.8);
    List<Channel> written =
        List.of(
            Channel.of("a very long name: \u03b1 one", ChannelType.EEG, "µV")
                .withBad(true)
                .withPosition(electrode),
            Channel.of("a very long name: \u03b1 two", ChannelType.EMG, "µV"),
            Channel.of("S1_D2 760", ChannelType.LIGHT, "")
                .withOptics(new Optics(1, 2, 760, source, detector)),
            Channel.of("S1_D2 hbo", ChannelType.HBO, "µM")
                .withOptics(new Optics(1, 2, Double.NaN, source, detector)),
            Channel.of("S1_D2 hbt", ChannelType.HBT, "µM")
                .withOptics(new Optics(1, 2, Double.NaN, source, detector)),
            Channel.of("grip", ChannelType.MISC, "N"));
    Recording recording = Signals.recording(new Channels(written), 10, 3, Signals.noise(1));
    Channels back = RoundTrips.check(recording, folder.resolve("a_raw.fif"), 1e-6).channels();
    assertEquals(written.subList(1, 6), back.list().subList(1, 6));
    assertEquals(written.getFirst(), back.get(0).withPosition(electrode));
    assertEquals(0, Objects.requireNonNull(back.get(0).position()).distance(electrode), 1e-6);
  }

  @Test
  void aLargeRecordingIsSplitAndReadWhole(@TempDir Path folder) throws IOException {
    Recording recording =
        Signals.recording(CHANNELS, 100, 9.5, Signals.noise(1), Event.of(9, "late"));
    Path file = folder.resolve("a_raw.fif");
    new FifWriter(recording, 3300).write(file);
    List<Path> parts = List.of(file, folder.resolve("a_raw-1.fif"), folder.resolve("a_raw-2.fif"));
    assertEquals(parts, new Fif().files(file));
    Recording back = Readings.of(file);
    assertArrayEquals(Signals.samples(recording).values(), Signals.samples(back).values(), 1e-6f);
    assertEquals(List.of(), back.stream().timeline().boundaries());
    assertEquals(List.of("late@9"), Readings.events(back));
    Readings.refusal(parts.get(1), "later part", "follows a_raw.fif");
    Files.delete(parts.get(2));
    Readings.refusal(file, "a_raw-2.fif is missing");
  }

  @Test
  void epochsKeepTheirFactorsAndOtherEventsAlsoWhenSplit(@TempDir Path folder) throws IOException {
    for (long partBytes : new long[] {1 << 20, 1200}) {
      Path file = folder.resolve(partBytes + "-epo.fif");
      new FifWriter(epochs(), partBytes).write(file);
      Epochs back = assertInstanceOf(Epochs.class, FileEpochs.restore(Readings.of(file)));
      assertEquals(TIMES, back.times());
      assertEquals(epochs().trials().stream().map(Trial::factors).toList(), back.labels());
      assertArrayEquals(wave(4).values(), back.read(back.trials().getLast()).values(), 1e-5f);
      assertEquals(0.25, back.trials().getLast().nearby().getFirst().time(), 1e-9);
    }
    Mutations.check(folder.resolve((1 << 20) + "-epo.fif"), ReadOptions.NONE, 400);
  }

  @Test
  void averagesStayAveragesThroughAConversion(@TempDir Path folder) {
    Averages averages =
        new Averages(
            CHANNELS,
            TIMES,
            History.AS_RECORDED,
            List.of(
                new Wave(
                    Factors.of(Factors.CONDITION, "go", "hand", "left"), 30, wave(1), null, ""),
                new Wave(
                    Factors.of(Factors.CONDITION, "go", "hand", "right"),
                    0,
                    Block.missing(2, 50),
                    null,
                    "no trial"),
                new Wave(
                    Factors.of(Factors.CONDITION, "stop", "hand", "left"), 7, wave(2), null, "")));
    assertEquals("-ave.fif", new Fif().endingFor(averages, ".fif"));
    Readings.assertSays(
        new Fif().write(averages, folder.resolve("a.fif")), "1 missing average", "-ave.fif");
    assertEquals(
        List.of(),
        new Fif().write(Readings.of(folder.resolve("a.fif")), folder.resolve("b-ave.fif")));
    List<Wave> back =
        assertInstanceOf(
                Averages.class, FileEpochs.restore(Readings.of(folder.resolve("b-ave.fif"))))
            .waves();
    assertEquals(
        List.of("go/left 30", "stop/left 7"),
        back.stream().map(wave -> wave.condition() + " " + wave.count()).toList());
    assertArrayEquals(wave(2).values(), back.getLast().mean().values(), 1e-5f);
  }
}
