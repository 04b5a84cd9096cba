package org.nasion.engine.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.stage.Edit;
import org.nasion.core.stage.Result;

/**
 * Adds, moves and deletes a step's events, and keeps the times in the step's table in line with
 * them.
 */
final class EventEdits {
  private final List<Edit> edits;
  private final Consumer<String> warn;

  /** From a detected event's time to where it is now; NaN once it is deleted. */
  private final Map<Double, Double> corrected = new HashMap<>();

  EventEdits(List<Edit> edits, Consumer<String> warn) {
    this.edits = edits;
    this.warn = warn;
  }

  Result apply(Result result) {
    Optional<Recording> found = result.find(Recording.class);
    if (edits.isEmpty() || found.isEmpty()) {
      return result;
    }
    List<Event> events = new ArrayList<>(found.get().events());
    edits.forEach(
        edit -> EditReplay.partOf(found.get(), edit).ifPresent(part -> apply(edit, part, events)));
    String summary =
        (result.summary().isEmpty() ? "" : result.summary() + "; then ")
            + Numbers.count(edits.size(), "edit")
            + " of events by eye";
    return result
        .withSummary(summary)
        .withData(
            result.data().stream()
                .map(
                    data ->
                        switch (data) {
                          case Recording recording -> recording.withEvents(events);
                          case Table table ->
                              new Table(table.rows().stream().map(this::corrected).toList());
                          default -> data;
                        })
                .toList());
  }

  private void apply(Edit edit, Part part, List<Event> events) {
    double time = edit.start() + part.offset();
    if (edit.kind().equals(Edit.ADD_EVENT)) {
      events.add(Event.of(time, edit.target()).withAttributes(part.factors()));
      return;
    }
    boolean moves = edit.kind().equals(Edit.MOVE_EVENT);
    double destination = moves ? edit.end() + part.offset() : Double.NaN;
    // Better settings may since have found the event where the person put it.
    Optional<Event> meant =
        nearest(events, edit.target(), time).or(() -> nearest(events, edit.target(), destination));
    if (meant.isEmpty()) {
      warn.accept(
          "The event \""
              + edit.target()
              + "\" at "
              + Numbers.brief(edit.start())
              + " s of "
              + edit.source()
              + " was "
              + (moves ? "moved" : "deleted")
              + " by eye, but there is no such event now; review the events again.");
      return;
    }
    Event event = meant.get();
    events.remove(event);
    if (moves) {
      events.add(event.at(destination));
    }
    corrected.replaceAll((detected, now) -> now == event.time() ? destination : now);
    corrected.putIfAbsent(event.time(), destination);
  }

  private static Optional<Event> nearest(List<Event> events, String label, double time) {
    return events.stream()
        .filter(
            event ->
                event.label().equals(label) && Math.abs(event.time() - time) <= EditReplay.REACH)
        .min(Comparator.comparingDouble(event -> Math.abs(event.time() - time)));
  }

  private Table.Row corrected(Table.Row row) {
    Double now = row.unit().equals("s") ? corrected.get(row.value()) : null;
    return now == null
        ? row
        : new Table.Row(
            row.keys(),
            row.measure(),
            now,
            row.unit(),
            now.isNaN()
                ? "deleted by eye"
                : "moved by eye from " + Numbers.full(row.value()) + " s");
  }
}
