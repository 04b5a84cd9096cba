package org.nasion.format.xdf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StreamDescriptions;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

/** What real senders declare, and how their stamps go wrong. */
class XdfSendersTest extends XdfFiles {
  private static String channel(String tags) {
    return "<channels><channel>" + tags + "</channel></channels>";
  }

  private static String synchronization(String tag, String value) {
    return "<desc><synchronization>"
        + StreamDescriptions.tag(tag, value)
        + "</synchronization></desc>";
  }

  @Test
  void stampsThatRunEarlyAndFallBackHideNoDropout() throws IOException {
    eegAndMarkers();
    RandomGenerator random = new SplittableRandom(3);
    double[] early =
        IntStream.range(0, 100)
            .flatMap(run -> IntStream.range(0, random.nextInt(8) == 0 ? 20 : 5))
            .mapToDouble(chunk -> 0.015 * chunk)
            .toArray();
    samples(1, 0, 5000, i -> 100 + i / 100.0 - early[i / 10] + (i < 4000 ? 0 : 2));
    Recording recording = Readings.of(file());
    assertEquals(
        List.of(0L, 4000L),
        recording.stream().timeline().segments().stream().map(Segment::first).toList());
    Readings.assertSays(recording.notes(), "wander");
  }

  @Test
  void aWildStampMovesNothing() throws IOException {
    eegAndMarkers();
    Map<Integer, Double> wild =
        Map.of(0, 0.0, 500, 9e5, 900, 0.0, 901, 0.0, 1500, 114.0, 1999, 5e4);
    samples(1, 0, 2000, i -> wild.getOrDefault(i, 100 + i / 100.0));
    marker(118, "go");
    Recording recording = Readings.of(file());
    assertEquals(Timeline.regular(100, 2000), recording.stream().timeline());
    assertEquals(List.of(1800), marked(recording));
    Readings.assertSays(recording.notes(), "6 wild time stamps");
  }

  @Test
  void markersOnAnotherClockAreNoted() throws IOException {
    eegAndMarkers();
    samples(1, 0, 100, i -> 1.6e9 + i / 100.0);
    marker(93_275, "go");
    Readings.assertSays(Readings.of(file()).notes(), "no marker of Cues", "different clocks");
  }

  @Test
  void aDeclaredDelayIsTakenOffUnlessOneIsGiven() throws IOException {
    header(1, "Amp", "EEG", 100, "float32", synchronization("offset_mean", "0.03"));
    header(9, "Cues", "Markers", 0, "string", "");
    samples(1, 0, 200, i -> 100.03 + i / 100.0);
    marker(101, "go");
    assertEquals(List.of(100), marked(Readings.of(file())));
    assertEquals(
        List.of(102),
        marked(Readings.of(file(), new ReadOptions(null, false, Map.of("Amp", 0.05)))));
  }

  @Test
  void aStreamThatDropsSamplesKeepsTheOthersAtTheirStamps() throws IOException {
    header(1, "Camera", "Mocap", 90, "float32", synchronization("can_drop_samples", "true"));
    header(9, "Cues", "Markers", 0, "string", "");
    IntToDoubleFunction stamp = i -> 100 + (i + Math.min(i, 300) / 10) / 90.0;
    samples(1, 0, 900, stamp);
    IntStream.of(55, 305, 800).forEach(i -> marker(stamp.applyAsDouble(i), "go"));
    Recording recording = Readings.of(file());
    assertArrayEquals(
        new double[] {55, 305, 800},
        recording.events().stream()
            .mapToDouble(
                event ->
                    recording.stream()
                        .read(recording.stream().timeline().sampleAt(event.time()).orElseThrow(), 1)
                        .get(0, 0))
            .toArray(),
        1e-3);
  }

  @Test
  void aUnitMayBeAPowerOfTen() throws IOException {
    header(
        1,
        "Amp",
        "eeg",
        100,
        "float32",
        "<desc>" + channel("<label>Cz</label><type>eeg</type><unit>-9</unit>") + "</desc>");
    header(
        2,
        "Port",
        "stim",
        100,
        "float32",
        "<desc>" + channel("<label>A</label><type>stim</type><unit>0</unit>") + "</desc>");
    samples(1, 0, 2000, i -> i / 100.0);
    samples(2, 0, 2000, i -> i / 100.0);
    assertEquals(
        List.of(1f, 1000f),
        Readings.of(file()).streams().stream()
            .map(stream -> stream.read(1000, 1).get(0, 0))
            .toList());
  }

  @Test
  void optodesAreNamedByLabelAndPlacedInMillimetres() throws IOException {
    String probe =
        "<probe><label>%s</label><function>%s</function><location><X>%s</X><Y>0</Y><Z>0</Z></location></probe>";
    header(
        1,
        "Cap",
        "NIRS",
        10,
        "float32",
        "<desc>"
            + channel(
                "<type>Intensity</type><source>S02</source><detector>left</detector><wavelen>760</wavelen>")
            + "<probes>"
            + probe.formatted("S02", "Source", 10)
            + probe.formatted("left", "Detector", 45)
            + "</probes></desc>");
    samples(1, 0, 20, i -> i / 10.0);
    Optics optics = Objects.requireNonNull(Readings.of(file()).channels().get(0).optics());
    assertEquals("S2_D1", optics.pair());
    assertEquals(0.035, optics.distance(), 1e-12);
  }

  @Test
  void ourMarkersHaveOneChannelAndKeepTheirDetails() throws IOException {
    List<Event> events =
        List.of(Event.of(0.1, "go"), new Event(0.2, 0.5, "go", Factors.of("hand", "left")));
    Path file = folder.resolve("b.xdf");
    new Xdf().write(RoundTrips.seeded(6).withEvents(events), file);
    assertEquals(
        List.of(1),
        ChunkScanner.scan(Content.of(file, List.of()), new ArrayList<>()).stream()
            .filter(source -> source.name().equals("Markers"))
            .map(Source::channels)
            .toList());
    assertEquals(
        events,
        Readings.of(file).events().stream().filter(event -> event.label().equals("go")).toList());
  }

  @Test
  void aPackedFileReadsAsAPlainOne() throws IOException {
    Path file = folder.resolve("b.xdfz");
    RoundTrips.check(RoundTrips.seeded(2), file, 0);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      Files.copy(in, folder.resolve("b.xdf"));
    }
    assertArrayEquals(
        Signals.samples(Readings.of(folder.resolve("b.xdf"))).values(),
        Signals.samples(Readings.of(file)).values());
    Mutations.check(file, ReadOptions.NONE, 30);
    Readings.cut(file, Files.size(file) - 60);
    Readings.assertSays(Readings.of(file).notes(), "packed file is cut off");
  }
}
