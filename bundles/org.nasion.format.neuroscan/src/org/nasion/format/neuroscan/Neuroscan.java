package org.nasion.format.neuroscan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** The continuous files of Neuroscan's Scan. */
@About(
    summary = "Neuroscan's continuous recordings (.cnt), of 16 or 32 bits.",
    details =
        "A stimulus is labelled by its code, and a response as in keypad 1. Pauses and DC corrections are boundaries, and rejected blocks are bad stretches.")
public final class Neuroscan implements Format {
  private static final String SIGNATURE = "Version 3.0";

  @Override
  public List<String> endings() {
    return List.of(".cnt");
  }

  /** Scan's files of epochs and averages have the same header, and another layout. */
  @Override
  public boolean recognises(Path path, byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith(SIGNATURE)
        && text.contains("\0")
        && !path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(eeg|avg)");
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    Setup setup = Setup.read(path, notes);
    Optional<List<Entry>> table = Entry.table(setup, notes);
    if (table.isEmpty()) {
      notes.add("it has no table of events, so it was probably cut off or not closed");
    }
    List<Entry> entries = table.orElse(List.of());
    Layout layout =
        Layout.of(
            setup,
            entries.stream().filter(Entry::inBytes).mapToLong(Entry::place).toArray(),
            table.isPresent(),
            notes);
    List<Event> events = new ArrayList<>();
    List<BadStretch> rejected = new ArrayList<>();
    LongStream.Builder boundaries = LongStream.builder();
    double rejectedSince = Double.NaN;
    int outside = 0;
    for (Entry entry : entries) {
      long sample =
          entry.inBytes() ? Math.floorDiv(entry.place(), layout.instantBytes()) : entry.place();
      double time = Math.clamp(sample, 0, layout.length()) / setup.rate();
      if (entry.mark() == Entry.PAUSE || entry.mark() == Entry.DC_CORRECTION) {
        boundaries.add(sample);
      } else if (entry.mark() == Entry.REJECT && Double.isNaN(rejectedSince)) {
        rejectedSince = time;
      } else if (entry.mark() == Entry.ACCEPT && rejectedSince <= time) {
        rejected.add(rejection(rejectedSince, time));
        rejectedSince = Double.NaN;
      }
      if (sample < 0 || sample >= layout.length()) {
        outside += entry.labels().size();
      } else {
        entry.labels().forEach(label -> events.add(new Event(time, 0, label, entry.known())));
      }
    }
    if (!Double.isNaN(rejectedSince)) {
      rejected.add(rejection(rejectedSince, layout.length() / setup.rate()));
    }
    if (!rejected.isEmpty()) {
      notes.add(
          "no epoch will touch the "
              + Numbers.count(rejected.size(), "block")
              + " that the file marks as rejected");
    }
    if (outside > 0) {
      notes.add("left out: " + Numbers.count(outside, "event") + " outside the data");
    }
    Timeline timeline =
        Timeline.regular(setup.rate(), layout.length(), boundaries.build().toArray());
    return Recording.of(List.of(SignalStream.of("EEG", setup.channels(), timeline, layout)), events)
        .withBadStretches(rejected)
        .plusNotes(notes);
  }

  private static BadStretch rejection(double start, double end) {
    return new BadStretch(new Window(start, end), "rejected in the file");
  }
}
