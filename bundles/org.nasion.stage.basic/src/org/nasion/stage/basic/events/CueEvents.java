package org.nasion.stage.basic.events;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Model;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.extension.About;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Plot;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Turns the pulses or codes of a channel into events. */
@About(
    summary = "Finds events in an analog cue channel, or in a channel of trigger codes.",
    topic = "Events",
    example = "{channel: LabJack, label: cue}",
    details =
        """
        An event is the first sample beyond the threshold. The channel must come a tenth of its range back before the next \
        counts. By default the threshold lies halfway between the channel's extremes, with lone spikes left out, and a pulse \
        is a move away from the side where the channel rests; a channel that holds only noise is then refused. With codes, \
        each change to a whole number other than zero is an event with that number as its label. Run it before filtering or \
        resampling, which smear the edges.

        Table: by event, counted from 1, and label: its time in s.""")
@Flow(sameKind = true, gives = Table.class)
public final class CueEvents implements Stage<CueEvents.Settings, Recording> {
  /** Which crossing of the threshold is the event. */
  public enum Edge {
    AUTO,
    RISING,
    FALLING
  }

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The cue channel.", role = Setting.Role.CHANNEL) String channel,
      @Setting(help = "The events' label.", byDefault = "cue") String label,
      @Setting(
              help = "The level to cross, as a plain number in the channel's own unit.",
              byDefault = "none")
          @Nullable Double threshold,
      @Setting(help = "Which crossing counts.", byDefault = "auto") Edge edge,
      @Setting(
              help =
                  "Crossings this soon after an event belong to it, as in a beep or a bouncing switch.",
              unit = "s",
              byDefault = "100 ms",
              min = 0)
          double gap,
      @Setting(
              help = "The channel holds trigger codes, which become the labels.",
              byDefault = "false")
          boolean codes) {}

  @Override
  public Result describe(Settings settings, Recording recording, Context context) {
    recording.channels().indexOf(settings.channel());
    return Result.of(
        recording.expecting(settings.codes() ? Recording.ANY_LABEL : settings.label()),
        Table.EMPTY);
  }

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    CueChannel channel =
        new CueChannel(
            recording.stream(), recording.channels().indexOf(settings.channel()), context);
    Model found =
        context.remember(
            "events",
            () -> {
              List<Event> events = settings.codes() ? channel.codes() : channel.pulses(settings);
              return Model.of("events")
                  .with("times", events.stream().mapToDouble(Event::time).toArray())
                  .with("labels", events.stream().map(Event::label).toList());
            });
    double[] times = found.vector("times");
    List<Event> events =
        IntStream.range(0, times.length)
            .mapToObj(i -> Event.of(times[i], found.lines("labels").get(i)))
            .toList();
    Table.Builder table = new Table.Builder();
    for (int i = 0; i < times.length; i++) {
      table.add(Factors.of("event", i + 1, "label", events.get(i).label()), "time", times[i], "s");
    }
    Result result =
        Result.of(recording.plusEvents(events), table.build())
            .withSummary(Numbers.count(times.length, "event") + " found")
            .withMethods(
                "Events were taken from the "
                    + (settings.codes() ? "codes" : "pulses")
                    + " of the channel "
                    + settings.channel()
                    + ".");
    return times.length < 2 ? result : result.plus(intervals(times));
  }

  private static Figure intervals(double[] times) {
    double[] gaps =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    return Figure.of(
            "Time between events",
            Plot.of(
                "",
                Axis.TIME,
                Axis.of("Since the event before", "s"),
                List.of(
                    Curve.of("", Arrays.copyOfRange(times, 1, times.length), gaps)
                        .withStyle(Curve.Style.POINTS))))
        .withCaption("A missed event shows as a high point, and a false one as a low point.");
  }
}
