package org.nasion.stage.basic.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.settings.InputFile;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.LazyStage;
import org.nasion.core.stage.Result;
import org.nasion.core.text.TextTable;

/** Adds the events that a table lists. */
@About(
    summary = "Adds events from a table.",
    topic = "Events",
    example = "{file: \"{subject}_events.tsv\", time: onset, label: trial_type}",
    details =
        """
        Each row is an event, with a time in its file. A column named duration gives its length, and all other columns become \
        factors of its trial. Where the table has a column named after one of the recording's factors, such as subject, only \
        this recording's rows are used; joined files need such a column, or a table each, as in {run}.tsv. Rows with no time \
        are reported and passed over. An EDF+ file of annotations, such as a hypnogram, is read as a table with the columns \
        onset, duration and label; it must begin when the recording does.""")
@Flow(sameKind = true)
public final class ReadEvents implements LazyStage<ReadEvents.Settings, Recording> {
  /** What the times are counted in. */
  public enum Unit {
    S,
    MS,
    SAMPLES
  }

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The table, or an EDF+ file of annotations.") InputFile file,
      @Setting(help = "The column of times.", byDefault = "onset") String time,
      @Setting(
              help = "The column of labels; by default trial_type, label, type, event or code.",
              byDefault = "none")
          @Nullable String label,
      @Setting(help = "The unit of times and durations; samples count from 1.", byDefault = "s")
          Unit unit,
      @Setting(help = "Remove the recording's own events.", byDefault = "false") boolean replace) {}

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    List<LogRow> rows = LogRow.of(settings.file(), recording, context);
    TextTable table = rows.getFirst().table();
    String label =
        Optional.ofNullable(settings.label())
            .or(
                () ->
                    Stream.of("trial_type", "trial type", "label", "type", "event", "code")
                        .filter(name -> table.find(name).isPresent())
                        .findFirst())
            .orElse("label");
    List<String> others =
        rows.getFirst().otherColumns(context, List.of(settings.time(), label, "duration"));
    double perSecond =
        switch (settings.unit()) {
          case S -> 1;
          case MS -> 1000;
          case SAMPLES -> recording.rate();
        };
    List<Event> events = new ArrayList<>();
    for (LogRow row : rows) {
      double at = row.number(settings.time()) - (settings.unit() == Unit.SAMPLES ? 1 : 0);
      double length = row.table().find("duration").isPresent() ? row.number("duration") : 0;
      if (Double.isNaN(at)) {
        context.warn(
            row.table().file().getFileName()
                + ":"
                + row.line()
                + ": the row has no time, and was passed over");
      } else {
        events.add(
            new Event(
                row.part().offset() + at / perSecond,
                length > 0 ? length / perSecond : 0,
                row.text(label),
                row.cells(others)));
      }
    }
    Timeline timeline = recording.stream().timeline();
    long outside =
        events.stream().filter(event -> timeline.segmentAt(event.time()).isEmpty()).count();
    if (outside == events.size()) {
      throw InputException.inFile(
          table.file(),
          "none of its events lies inside the recording, which runs from "
              + timeline.extent()
              + "; check the setting unit");
    } else if (outside > 0) {
      context.warn(
          outside
              + " of the events in "
              + table.file().getFileName()
              + " lie outside the recording; check the setting unit");
    }
    return Result.of(
            settings.replace() ? recording.withEvents(events) : recording.plusEvents(events))
        .withSummary(Numbers.count(events.size(), "event") + " read");
  }
}
