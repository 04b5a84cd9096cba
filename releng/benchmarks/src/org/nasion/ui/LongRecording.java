package org.nasion.ui;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.Formats;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.testkit.ClasspathCatalog;

/** 69 channels at 4800 Hz with 10,000 events, in which some simulated seconds repeat. */
final class LongRecording {
  private static final int RATE = 4800;
  private static final int EVENTS = 10_000;
  private static final int REPEATED_SECONDS = 12;

  private LongRecording() {}

  static Path write(Path file, int minutes) {
    Channels channels =
        Montage.of(
            Stream.concat(
                    Montage.named("64").names().stream(),
                    Stream.of("VEOG", "HEOG", "EMG1", "EMG2", "ECG"))
                .toArray(String[]::new));
    Block once =
        new Simulation(channels, RATE, REPEATED_SECONDS, 1)
            .background(8, 5)
            .sensorNoise(4, "all")
            .samples();
    int repeats = minutes * 60 / REPEATED_SECONDS;
    Samples samples =
        Samples.joined(
            channels.size(),
            Collections.nCopies(repeats, new Samples.Piece(Samples.of(once), 0, once.length())));
    SignalStream stream =
        SignalStream.of(
            "eeg", channels, Timeline.regular(RATE, (long) repeats * once.length()), samples);
    List<Event> events =
        IntStream.range(0, EVENTS)
            .mapToObj(i -> Event.of(60.0 * minutes * i / EVENTS, "shock" + (1 + i % 2)))
            .toList();
    Formats.write(ClasspathCatalog.get(), Recording.of(List.of(stream), events), file);
    return file;
  }
}
