package org.nasion.ui.evoked;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.figure.Axis;
import org.nasion.ui.Shown;
import org.nasion.ui.widgets.TableWidget;

/**
 * A long table turned for reading: a line for each combination of keys, and a column for each
 * measure.
 */
record WideRows(List<String> columns, List<List<String>> lines) {
  /** A note may say that a value is mere noise, so it must be in sight without scrolling. */
  private static final int MEASURES_BEFORE_NOTE = 3;

  /** A unit stands in its column's heading, or else, where the lines differ in it, in each cell. */
  static WideRows of(Table table) {
    Map<Factors, List<Table.Row>> byKeys =
        table.rows().stream()
            .collect(
                Collectors.groupingBy(Table.Row::keys, LinkedHashMap::new, Collectors.toList()));
    Map<String, Set<String>> units =
        table.rows().stream()
            .collect(
                Collectors.groupingBy(
                    Table.Row::measure,
                    LinkedHashMap::new,
                    Collectors.mapping(Table.Row::unit, Collectors.toSet())));
    List<String> keys = table.keyNames();
    List<String> columns = new ArrayList<>(keys);
    units.forEach(
        (measure, all) ->
            columns.add(
                all.size() == 1 ? Axis.of(measure, all.iterator().next()).title() : measure));
    boolean hasNotes = table.rows().stream().anyMatch(row -> !row.note().isEmpty());
    int notePlace = keys.size() + Math.min(units.size(), MEASURES_BEFORE_NOTE);
    if (hasNotes) {
      columns.add(notePlace, "note");
    }

    List<List<String>> lines = new ArrayList<>();
    byKeys.forEach(
        (levels, rows) -> {
          List<String> line = new ArrayList<>(keys.stream().map(levels::get).toList());
          units.forEach(
              (measure, all) ->
                  line.add(
                      rows.stream()
                          .filter(
                              row -> row.measure().equals(measure) && !Double.isNaN(row.value()))
                          .map(
                              row ->
                                  (Numbers.brief(row.value())
                                          + " "
                                          + (all.size() == 1 ? "" : row.unit()))
                                      .strip())
                          .findFirst()
                          .orElse("")));
          if (hasNotes) {
            line.add(
                notePlace,
                rows.stream()
                    .map(Table.Row::note)
                    .filter(note -> !note.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("; ")));
          }
          lines.add(line);
        });
    return new WideRows(columns, lines);
  }

  void showIn(TableWidget widget, Shown step) {
    widget.show(step.step().id(), columns, lines);
  }
}
