package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.Catalog;
import org.nasion.core.format.Export;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;

/**
 * What every format that writes must pass: seeded recordings come back with the same samples,
 * events and boundaries.
 */
public final class RoundTrips {
  private static final double[] RATES = {7.8125, 128, 250, 512, 1024.59, 4800};
  private static final List<String> NAMES = List.of("Fp1", "Cz", "EMG1", "R 1", "a,b", "O2");
  private static final List<String> LABELS = List.of("S  1", "go", "12", "perché; \"sì\", no");

  private RoundTrips() {}

  /**
   * A short recording with offsets, awkward names and labels, events on its first and last samples,
   * and boundaries.
   */
  public static Recording seeded(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double rate = RATES[(int) (seed % RATES.length)];
    int length = 40 + random.nextInt(300);
    Channels channels =
        Channels.of(NAMES.subList(0, 1 + random.nextInt(NAMES.size())).toArray(String[]::new));
    Block block =
        Signals.block(
            channels.size(),
            new TimeAxis(rate, 0, length),
            (channel, time) -> 1000 * channel + 30 * random.nextGaussian());
    List<Event> events =
        IntStream.concat(IntStream.of(0, length - 1), random.ints(4, 1, length - 1))
            .distinct()
            .mapToObj(sample -> Event.of(sample / rate, LABELS.get(random.nextInt(LABELS.size()))))
            .toList();
    return Recording.of(
        List.of(
            SignalStream.of(
                "EEG",
                channels,
                Timeline.regular(
                    rate, length, random.longs(random.nextInt(3), 1, length).toArray()),
                Samples.of(block))),
        events);
  }

  /**
   * Writes a recording, checks the file against {@link FormatContract}, and gives what was read
   * back.
   *
   * @param tolerance the most by which a sample may change
   */
  public static Recording check(Recording recording, Path file, double tolerance)
      throws IOException {
    Catalog catalog = ClasspathCatalog.get();
    Formats.write(catalog, recording, file);
    FormatContract.check(Formats.writer(catalog, file), file);
    Recording back = Formats.read(catalog, file, ReadOptions.NONE);
    assertEquals(recording.channels().names(), back.channels().names(), "the channels' names");
    assertEquals(units(recording), units(back), "the channels' units");
    assertEquals(recording.rate(), back.rate(), 1e-7 * recording.rate(), "the rate");
    assertArrayEquals(
        Signals.samples(recording).values(),
        Signals.samples(back).values(),
        (float) tolerance,
        "the samples");
    assertEquals(firstSamples(recording), firstSamples(back), "the boundaries");
    assertEquals(placedEvents(recording), placedEvents(back), "the events");
    return back;
  }

  private static List<String> units(Recording recording) {
    return recording.channels().list().stream().map(Channel::unit).toList();
  }

  private static List<Long> firstSamples(Recording recording) {
    return recording.stream().timeline().segments().stream().map(Segment::first).toList();
  }

  private static List<String> placedEvents(Recording recording) {
    return recording.events().stream()
        .filter(event -> !Export.isBoundary(event.label()))
        .map(
            event ->
                recording.stream().timeline().sampleAt(event.time()).orElse(-1)
                    + " "
                    + event.label())
        .sorted()
        .toList();
  }
}
