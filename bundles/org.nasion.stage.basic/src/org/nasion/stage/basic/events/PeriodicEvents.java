package org.nasion.stage.basic.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.LazyStage;
import org.nasion.core.stage.Result;

/** Adds events at a fixed period. */
@About(
    summary = "Adds an event at a fixed period, for recordings that have no markers.",
    topic = "Events",
    example = "{period: 10 s, start: 5 s, label: move}",
    details =
        "The count starts afresh in each joined file. No event is put where nothing was recorded.")
@Flow(sameKind = true)
public final class PeriodicEvents implements LazyStage<PeriodicEvents.Settings, Recording> {
  private static final int MOST_EVENTS = 1_000_000;

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The time from one event to the next.", unit = "s", positive = true)
          double period,
      @Setting(help = "The first event's time in the file.", unit = "s", byDefault = "0 s", min = 0)
          double start,
      @Setting(help = "The events' label.", byDefault = "tick") String label,
      @Setting(help = "The most events in a file.", byDefault = "none", min = 1)
          @Nullable Integer count) {}

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    Timeline timeline = recording.stream().timeline();
    List<Event> events = new ArrayList<>();
    for (Part part : recording.parts()) {
      double first = part.offset() + settings.start();
      double count =
          Math.min(
              Objects.requireNonNullElse(settings.count(), Integer.MAX_VALUE),
              (Math.min(part.end(), timeline.extent().end()) - first) / settings.period());
      if (events.size() + count > MOST_EVENTS) {
        throw InputException.inSetting(
            "period",
            "a period of "
                + Numbers.brief(settings.period())
                + " s gives more than the limit of "
                + MOST_EVENTS
                + " events; check its unit");
      }
      IntStream.range(0, (int) Math.ceil(count))
          .mapToDouble(i -> first + i * settings.period())
          .filter(time -> timeline.segmentAt(time).isPresent())
          .forEach(time -> events.add(Event.of(time, settings.label())));
    }
    if (events.isEmpty()) {
      throw InputException.inSetting(
          "start", "no event falls inside the recording, which runs from " + timeline.extent());
    }
    return Result.of(recording.plusEvents(events))
        .withSummary(Numbers.count(events.size(), "event") + " added")
        .withMethods(
            "An event was set every "
                + Numbers.brief(settings.period())
                + " s, from "
                + Numbers.brief(settings.start())
                + " s on.");
  }
}
