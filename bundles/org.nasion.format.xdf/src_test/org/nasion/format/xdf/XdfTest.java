package org.nasion.format.xdf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.LiveFormat;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class XdfTest extends XdfFiles {
  @Test
  void markersFollowTheRealRateThroughJitterAndADriftingClock() throws IOException {
    eegAndMarkers();
    RandomGenerator random = new SplittableRandom(1);
    double real = 100.05;
    double[] late = random.doubles(2000, -0.03, 0.03).toArray();
    samples(1, 0, 20_000, i -> 5000 + i / real + late[i / 10]);
    for (int second = 0; second <= 200; second += 5) {
      offset(
          1,
          5000 + second,
          -4000 + 2e-4 * second + (second == 50 ? 0.3 : 0) + (second == 90 ? 8 : 0));
    }
    marker(1000 + 19_990 / real * (1 + 2e-4), "late");
    Recording recording = FormatContract.check(new Xdf(), file());
    assertEquals(List.of(), recording.stream().timeline().boundaries());
    assertEquals(List.of(19_990), marked(recording));
    assertEquals(100, recording.rate());
    Readings.assertSays(recording.notes(), "ran at 100.0", "nominal 100 Hz");
  }

  @Test
  void aDropoutIsABoundaryButAStallThatCatchesUpIsNot() throws IOException {
    eegAndMarkers();
    samples(1, 0, 2000, i -> i >= 500 && i < 560 ? 5.6 : i / 100.0);
    samples(1, 2010, 4000, i -> i / 100.0);
    marker(19, "before");
    marker(21, "after");
    Recording recording = Readings.of(file());
    assertEquals(
        List.of(0L, 2000L),
        recording.stream().timeline().segments().stream().map(Segment::first).toList());
    assertEquals(List.of(1900, 2100), marked(recording));
  }

  @Test
  void aResetClockIsMatchedPieceByPiece() throws IOException {
    eegAndMarkers();
    for (int part = 0; part < 2; part++) {
      // After the reset the sender's clock reads the same times again.
      int first = 3000 * part;
      offset(1, 10, 90 + 30 * part);
      samples(1, first, first + 2000, i -> 10 + (i - first) / 100.0);
      offset(1, 30, 90 + 30 * part);
    }
    marker(105, "one");
    marker(135, "two");
    Recording recording = Readings.of(file());
    assertEquals(List.of(30.0), recording.stream().timeline().boundaries());
    assertEquals(List.of(500, 3500), marked(recording));
    Readings.assertSays(recording.notes(), "was reset");
  }

  @Test
  void aSparseStreamBecomesEventsAndADenseIrregularOneASignal() throws IOException {
    header(1, "Codes", "Misc", 500, "float32", "");
    header(2, "Gaze", "Gaze", 0, "float32", "");
    samples(1, 1, 4, i -> i * i * 0.7);
    samples(2, 0, 100, i -> i / 50.0 + (i % 7 == 3 ? 0.005 : 0));
    Recording recording = Readings.of(file());
    assertEquals(List.of("1@0.7", "2@2.8", "3@6.3"), Readings.events(recording));
    assertEquals(50, recording.rate());
    assertArrayEquals(new float[] {2, 2.8f, 4}, recording.stream().read(2, 3).values(), 1e-5f);
  }

  @Test
  void streamsAreToldApartByIdAndMovedByTheirDelays() throws IOException {
    header(
        1,
        "Amp",
        "EEG",
        100,
        "float32",
        "<desc><channels><channel><label>Cz</label><unit>millivolts</unit></channel><channel><label>Pz</label></channel></channels></desc>");
    header(2, "Amp", "EEG", 100, "float32", "");
    header(3, "Silent", "EEG", 100, "float32", "");
    header(9, "Cues", "Markers", 0, "string", "");
    samples(1, 0, 50, i -> 7 + i / 100.0);
    samples(2, 0, 50, i -> 7.5 + i / 100.0);
    marker(7.2, "go");
    Recording recording =
        Readings.of(
            file(), new ReadOptions(null, false, Map.of("amp-2", 0.1, "Cues", 0.03, "Robot", 1.0)));
    assertEquals(
        List.of("Amp-1", "Amp-2"), recording.streams().stream().map(SignalStream::name).toList());
    assertEquals(0.4, recording.streams().getLast().timeline().extent().start());
    assertEquals(List.of("go@0.17"), Readings.events(recording));
    assertEquals(2000, recording.stream().read(2, 1).get(0, 0));
    Readings.assertSays(
        recording.notes(),
        "empty: the streams Silent",
        "describes 2 channels but has 1",
        "\"Robot\"");
  }

  @Test
  void everyWholeChunkIsKept() throws IOException {
    eegAndMarkers();
    samples(1, 0, 10, i -> i / 100.0);
    bytes.writeBytes(("damage" + Xdf.LANDMARK).getBytes(StandardCharsets.ISO_8859_1));
    samples(1, 10, 30, i -> i / 100.0);
    Readings.cut(file(), bytes.size() - 20L);
    Recording recording = Readings.of(folder.resolve("a.xdf"));
    assertEquals(20, recording.stream().length());
    Readings.assertSays(recording.notes(), "cut off", "damaged bytes");
    Readings.cut(folder.resolve("a.xdf"), 100);
    Readings.refusal(folder.resolve("a.xdf"), "a.xdf", "no samples");
  }

  @Test
  void aGrowingFileCanBeReadUpToItsLastFlush() {
    Path file = folder.resolve("live.xdf");
    Event event = new Event(100.5, 2, "ask", Factors.of("answer", "yes"));
    try (LiveFormat.Sink sink = new Xdf().begin(file)) {
      int stream = sink.addStream("Amp", Channels.of("Cz"), 4);
      sink.append(stream, 100, Block.ofChannels(new double[] {1, 2, 3}));
      sink.mark(event);
      sink.flush();
      sink.append(stream, 100.75, Block.ofChannels(new double[] {4}));
      assertEquals(3, Readings.of(file).stream().length());
      Readings.assertSays(Readings.of(file).notes(), "may have been cut off");
      assertThrows(InputException.class, () -> new Xdf().begin(file));
    }
    Recording whole = Readings.of(file);
    assertArrayEquals(new float[] {1, 2, 3, 4}, Signals.samples(whole).values());
    assertEquals(List.of(event.at(0.5)), whole.events());
    assertEquals(List.of(), whole.notes());
  }

  @Test
  void everyStreamIsWrittenWithItsTimesAndChannels() throws IOException {
    Channel light =
        Channel.of("S1_D2 760", ChannelType.LIGHT, "")
            .withBad(true)
            .withOptics(new Optics(1, 2, 760, new Position(0, 0, 0), new Position(0.03, 0, 0)));
    SignalStream nirs =
        SignalStream.of(
            "NIRS",
            new Channels(List.of(light)),
            Timeline.regular(10, 2).onClock(0.25, 1),
            Samples.of(Block.ofChannels(new double[] {1, 2})));
    Recording eeg = Signals.recording(Channels.of("Cz", "Pz"), 100, 1, Signals.noise(1));
    SignalStream back =
        RoundTrips.check(eeg.withStreams(List.of(eeg.stream(), nirs)), folder.resolve("two.xdf"), 0)
            .streams()
            .getLast();
    assertEquals(nirs.channels(), back.channels());
    assertEquals(nirs.timeline(), back.timeline());
  }

  @Test
  void seededRecordingsComeBackAndDamagedOnesAreAnswered() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r.xdf"), 0);
    }
    eegAndMarkers();
    samples(1, 0, 40, i -> i / 100.0);
    offset(1, 0, 0.5);
    offset(1, 5, 0.5);
    marker(0.6, "go");
    Mutations.check(file(), ReadOptions.NONE, 400);
  }
}
