package org.nasion.format.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;

/**
 * OpenViBE's three columns of events. Each cell lists a row's events with colons between them, and
 * their dates are on the clock of the column of times.
 */
record EventLists(int ids, int dates, int durations) {
  static Optional<EventLists> of(SampleTable table) {
    return Optional.of(
            new EventLists(
                table.column("Event Id"),
                table.column("Event Date"),
                table.column("Event Duration")))
        .filter(lists -> lists.ids >= 0 && lists.dates >= 0 && lists.durations >= 0);
  }

  boolean holds(int column) {
    return column == ids || column == dates || column == durations;
  }

  /** The events of one row, with their times counted from the row's own. */
  List<Event> in(List<String> cells, double rowTime) {
    if (ids >= cells.size() || cells.get(ids).isEmpty()) {
      return List.of();
    }
    String[] labels = cells.get(ids).split(":");
    return IntStream.range(0, labels.length)
        .mapToObj(
            i -> {
              double late = number(cells, dates, i) - rowTime;
              double duration = number(cells, durations, i);
              return new Event(
                  Double.isFinite(late) ? late : 0,
                  duration > 0 && Double.isFinite(duration) ? duration : 0,
                  labels[i].strip(),
                  Factors.NONE);
            })
        .toList();
  }

  private static double number(List<String> cells, int column, int index) {
    String[] parts = column < cells.size() ? cells.get(column).split(":") : new String[0];
    return index < parts.length ? Numbers.parse(parts[index]) : Double.NaN;
  }
}
