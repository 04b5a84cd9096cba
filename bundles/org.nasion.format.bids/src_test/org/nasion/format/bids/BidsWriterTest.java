package org.nasion.format.bids;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.WritableDataset;
import org.nasion.core.settings.Binder;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;
import org.nasion.testkit.TestContext;

class BidsWriterTest {
  private static String stem(Object... identity) {
    return Entities.of(Factors.of(identity), Factors.NONE, "file 7", "rest").stem();
  }

  @Test
  void factorsBecomeEntitiesInTheOrderOfTheSpecification() {
    assertEquals(
        "sub-07_ses-pre_task-gonogo_run-02",
        stem("run", "02", "task", "go-nogo", "visit", "pre", "patient", "sub-07"));
    assertEquals(
        "sub-Jose_task-rest_acq-handLeftRunB", stem("subject", "José", "hand", "left", "run", "b"));
    assertEquals("sub-file7_task-rest", stem());
    assertEquals(
        List.of("lt500", "gt500", "1p5", "15", "1x5", "minus15", "u65e5"),
        Stream.of("<500", ">500", "1.5", "15", "1_5", "-15", "\u65e5")
            .map(level -> Entities.label(level, ""))
            .toList());
  }

  @Test
  void bothDevicesComeBackWithTheirEventsOnTheirSamples(@TempDir Path folder) throws IOException {
    Position electrode = new Position(0.6, 0, 0.8);
    Optics optics = new Optics(1, 2, 760, new Position(0, 0, 0.09), new Position(0.03, 0, 0.09));
    Event go =
        new Event(
            7, 0.5, "go", Factors.of("event-value", "12", "onset", "late", "word", "\"a\" b"));
    Recording eeg =
        Signals.recording(
            new Channels(
                List.of(
                    Channel.of("E1", ChannelType.EEG, "µV").withBad(true).withPosition(electrode),
                    Channel.of("E2", ChannelType.EMG, "µV"))),
            100,
            10,
            Signals.noise(1),
            go);
    Recording nirs =
        Signals.recording(
            new Channels(
                List.of(Channel.of("S1_D2 760", ChannelType.LIGHT, "").withOptics(optics))),
            10,
            10,
            (_, time) -> 1 + time);
    Recording both =
        eeg.withStreams(List.of(eeg.stream(), nirs.stream().withName("NIRS")))
            .within(List.of(new Window(1, 3.999), new Window(6, 10)));
    TestContext context =
        new TestContext().inFolder(folder).withFactors(Factors.of("subject", "01"));
    new Bids()
        .write(both, Binder.bind(WritableDataset.Details.class, "{task: tap}"), folder, context);
    List<Dataset.Entry> entries = new Bids().list(folder);
    Recording first = new Bids().read(entries.getFirst(), ReadOptions.NONE, ClasspathCatalog.get());
    assertArrayEquals(Signals.samples(both).values(), Signals.samples(first).values());
    assertEquals(
        List.of("BAD boundary@3.01", "EDGE boundary@3.01", "go@4.01"), Readings.events(first));
    assertEquals(
        Factors.of("event-value", "12", "event-onset", "late", "word", "\"a\" b"),
        first.events().getLast().attributes());
    assertEquals(
        List.of("eeg true", "emg false"),
        first.channels().list().stream()
            .map(channel -> channel.type() + " " + channel.bad())
            .toList());
    assertEquals(
        "name\tx\ty\tz\nE1\t0.057\t0\t0.076\n",
        Files.readString(folder.resolve("sub-01/eeg/sub-01_task-tap_electrodes.tsv")));
    Recording second = new Bids().read(entries.getLast(), ReadOptions.NONE, ClasspathCatalog.get());
    long sample =
        second.stream().timeline().sampleAt(second.events().getLast().time()).orElseThrow();
    assertEquals(1 + go.time(), Signals.samples(second).get(0, (int) sample), 1e-5);
    assertEquals(0.03, Objects.requireNonNull(second.channels().get(0).optics()).distance(), 1e-9);
  }
}
