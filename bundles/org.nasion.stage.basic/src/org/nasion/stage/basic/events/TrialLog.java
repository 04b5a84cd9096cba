package org.nasion.stage.basic.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.settings.InputFile;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Attaches the rows of a behavioural log to events. */
@About(
    summary = "Gives trials the columns of a behavioural log.",
    topic = "Events",
    example = "{file: \"{subject}_log.csv\", events: [11, 12], check: code}",
    details =
        """
        The log has one row for each of the events, in order. If the numbers differ the recording is refused, since one lost \
        trigger would give every later trial its neighbour's row; check also compares a column with the events' labels. The \
        columns become factors of the trials, for keep, for by in average, and for single-trial tables. A column named \
        condition, trial, channel, measure, value, unit or note, in any case, gets log- before its name. Where the log has a column named \
        after one of the recording's factors, such as subject, only this recording's rows are used.""")
@Flow(sameKind = true)
public final class TrialLog implements Stage<TrialLog.Settings, Recording> {
  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The log.") InputFile file,
      @Setting(help = "The events that have a row each.", role = Setting.Role.EVENT)
          List<String> events,
      @Setting(help = "The columns to take; by default all.", byDefault = "[]")
          List<String> columns,
      @Setting(help = "A column that must hold each event's label.", byDefault = "none")
          @Nullable String check) {}

  @Override
  public Result describe(Settings settings, Recording recording, Context context) {
    recording.events(settings.events());
    return recording.expectsEvents() ? Result.of() : run(settings, recording, context);
  }

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    List<LogRow> rows = LogRow.of(settings.file(), recording, context);
    List<String> columns =
        settings.columns().isEmpty()
            ? rows.getFirst().otherColumns(context, List.of())
            : settings.columns();
    List<Event> events = recording.events(settings.events());
    for (Part part : recording.parts()) {
      compare(
          rows.stream().filter(row -> row.part().equals(part)).toList(),
          events.stream().filter(event -> recording.partAt(event.time()).equals(part)).toList(),
          settings);
    }
    Set<Event> logged = new HashSet<>(events);
    Iterator<LogRow> next = rows.iterator();
    List<Event> annotated = new ArrayList<>();
    for (Event event : recording.events()) {
      annotated.add(
          logged.contains(event) ? event.withAttributes(next.next().cells(columns)) : event);
    }
    return Result.of(recording.withEvents(annotated))
        .withSummary(
            Numbers.count(columns.size(), "column")
                + " for "
                + Numbers.count(rows.size(), "trial"));
  }

  private static void compare(List<LogRow> rows, List<Event> events, Settings settings) {
    Path file = rows.getFirst().table().file();
    String check = settings.check();
    for (int i = 0; check != null && i < Math.min(rows.size(), events.size()); i++) {
      String logged = rows.get(i).text(check);
      if (!Names.labelKey(logged).equals(Names.labelKey(events.get(i).label()))) {
        throw InputException.inFile(
            file,
            rows.get(i).line(),
            "the log has \""
                + logged
                + "\", but event "
                + (i + 1)
                + ", at "
                + Numbers.brief(events.get(i).time())
                + " s, is \""
                + events.get(i).label()
                + "\"; a trigger or a row is missing at or before this one");
      }
    }
    if (rows.size() != events.size()) {
      throw InputException.inFile(
          file,
          "it has "
              + Numbers.count(rows.size(), "row")
              + " for "
              + Numbers.count(events.size(), "event")
              + " ("
              + Names.list(settings.events())
              + "); remove the rows of trials that were not recorded"
              + (check == null ? ", or give check to find the first that differs" : ""));
    }
  }
}
