package org.nasion.format.eeglab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.format.Export;
import org.nasion.format.mat.MatValue;

/**
 * EEGLAB's events, whose latencies and durations are in samples; latencies count from 1 and may be
 * fractions.
 */
final class SetEvents {
  /** Fields that say nothing about a trial. */
  static final Set<String> BOOKKEEPING =
      Set.of(
          "type",
          "latency",
          "duration",
          "urevent",
          "epoch",
          "bvtime",
          "bvmknum",
          "visible",
          "channel",
          "init_index",
          "init_time",
          "edftype");

  /** A field with more values holds data, and not a trial's condition. */
  private static final int MOST_VALUES = 256;

  private SetEvents() {}

  /** Adds to {@code boundaries} the sample that follows each break. */
  static List<Event> read(
      MatValue array, double rate, long samples, List<Long> boundaries, List<String> notes) {
    List<Event> events = new ArrayList<>();
    for (MatValue entry : array.items()) {
      String label = entry.field("type").text().strip();
      double position = entry.field("latency").number() - 1;
      double duration = entry.field("duration").number() / rate;
      if (Export.isBoundary(label) || label.equals("-99")) {
        // A break lies between two samples, and its duration is that of what was cut out.
        if (position >= -1 && position <= samples) {
          boundaries.add((long) Math.ceil(position));
          events.add(Event.of(Math.max(0, position) / rate, label));
        }
      } else if (position >= -0.5 && position < samples) {
        Map<String, String> attributes = new TreeMap<>();
        entry
            .fields()
            .forEach(
                (name, value) -> {
                  String level = BOOKKEEPING.contains(name) ? "" : level(value);
                  if (!level.isEmpty()) {
                    attributes.put(name, level);
                  }
                });
        events.add(
            new Event(
                position / rate,
                duration > 1 / rate && Double.isFinite(duration) ? duration : 0,
                label.isEmpty() ? "event" : label,
                new Factors(attributes)));
      }
    }
    if (events.size() < array.items().size()) {
      notes.add(
          "left out: "
              + Numbers.count(array.items().size() - events.size(), "event")
              + " whose latency is missing or lies outside the data");
    }
    return events;
  }

  /** Several values, such as ERPLAB's bins, get semicolons between them. */
  private static String level(MatValue value) {
    Stream<String> parts =
        switch (value) {
          case MatValue.Numeric numbers ->
              numbers.size() > MOST_VALUES
                  ? Stream.empty()
                  : Arrays.stream(numbers.numbers()).mapToObj(Numbers::full);
          case MatValue.Items cells -> cells.items().stream().map(SetEvents::level);
          default -> Stream.of(value.text().strip());
        };
    return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(";"));
  }
}
