package org.nasion.format.text;

import java.util.ArrayList;
import java.util.List;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.format.TextSamples;
import org.nasion.core.text.TextTable;

/** Gathers the events of one column: each change to something other than nothing or zero. */
final class MarkerColumn {
  /** {@code event}'s time counts from its sample. */
  record Marker(long sample, Event event) {
    Marker(long sample, String label) {
      this(sample, Event.of(0, label));
    }

    String label() {
      return event.label();
    }
  }

  private final int column;
  private final boolean codesOnly;
  private final List<Marker> markers = new ArrayList<>();
  private String latest = "";
  private boolean analog;

  /**
   * With {@code codesOnly}, a fraction shows the column to be an analog channel, which has no
   * events.
   */
  MarkerColumn(int column, boolean codesOnly) {
    this.column = column;
    this.codesOnly = codesOnly;
  }

  void add(List<String> cells, long sample) {
    String cell = column < cells.size() ? cells.get(column) : "";
    if (analog || cell.equals(latest)) {
      return;
    }
    latest = cell;
    double code = TextSamples.number(cell);
    analog = codesOnly && (code < 0 || code % 1 > 0);
    if (code != 0 && !TextTable.isMissing(cell)) {
      markers.add(new Marker(sample, Double.isNaN(code) ? cell : Numbers.full(code)));
    }
  }

  List<Marker> markers() {
    return analog ? List.of() : markers;
  }
}
