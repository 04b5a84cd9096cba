package org.nasion.stage.bins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.extension.About;
import org.nasion.core.settings.InputFile;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Sorts events into bins, as ERPLAB's BINLISTER does. */
@About(
    summary =
        "Sorts events into bins by an ERPLAB bin descriptor file, with sequences, times and reaction times.",
    topic = "Events",
    example = "{file: bins.txt, codes: {Trigger1: 1, Trigger2: 2}}",
    details =
        """
        Each event that falls in a bin gets a twin with the bin's label, around which epochs can cut; it may fall in several. \
        The twin's attributes, and so its trial's factors, are bin and, for each reaction time, rt-NAME in s. A label that is a \
        whole number, with or without BrainVision's S, is its own code. Other labels need codes, or else count as -88. A \
        boundary is -99, never locks, and by default fails any sequence that meets it. A timed item takes the nearest match, \
        and a negated timed item consumes no event. All flags start clear, since rejection comes later. The event list, with \
        codes, flags and bins, is written as a CSV file. A descriptor file may hold up to 1 MB.

        Table: by bin and condition, which is its label: count; and by reaction and trial: rt, in s.""")
@Flow(sameKind = true, gives = Table.class)
public final class Bins implements Stage<Bins.Settings, Recording> {
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)\\s*s?\\s*(-?\\d{1,9})(?:\\.0*)?\\s*");

  /** What the new events are called. */
  public enum Labels {
    TEXT,
    NUMBER
  }

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The bin descriptor file.") InputFile file,
      @Setting(help = "The code of each label that is not a number.", byDefault = "{}")
          Map<String, Integer> codes,
      @Setting(
              help = "Codes or labels that sequences do not see.",
              byDefault = "[]",
              role = Setting.Role.EVENT)
          List<String> ignore,
      @Setting(
              help = "Codes or labels that fail a sequence which meets them.",
              byDefault = "[-99]",
              role = Setting.Role.EVENT)
          List<String> forbid,
      @Setting(
              help = "Label the new events with the bin's text, or as bin 1, bin 2 and so on.",
              byDefault = "text")
          Labels labels,
      @Setting(help = "Write the event list into the output folder.", byDefault = "true")
          boolean export) {

    String labelOf(Bin bin) {
      return labels == Labels.TEXT ? bin.label() : "bin " + bin.number();
    }
  }

  @Override
  public Result describe(Settings settings, Recording recording, Context context) {
    List<Bin> bins = read(settings, recording, context);
    events(settings, recording);
    return Result.of(expecting(recording, bins, settings), Table.EMPTY);
  }

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    List<Bin> bins = read(settings, recording, context);
    List<EventList.Entry> entries = events(settings, recording);
    List<String> uncoded =
        entries.stream()
            .filter(entry -> entry.code() == EventList.NO_CODE)
            .map(entry -> entry.event().label())
            .distinct()
            .toList();
    if (!uncoded.isEmpty()) {
      context.warn(
          "these labels have no code, and stand between other events as "
              + EventList.NO_CODE
              + ": "
              + Names.list(uncoded)
              + "; give them codes, or ignore them");
    }
    EventList list = new EventList(entries, named(settings.forbid(), recording));
    List<EventList.Match> matches = list.sort(bins, context);
    if (settings.export()) {
      WholeFile.write(context.output("-events.csv"), list.toCsv());
    }
    Table.Builder table = new Table.Builder();
    List<String> counts = new ArrayList<>();
    List<Bin> empty = new ArrayList<>();
    for (Bin bin : bins) {
      Factors keys = Factors.of("bin", bin.number(), Factors.CONDITION, settings.labelOf(bin));
      List<EventList.Match> own =
          matches.stream().filter(match -> match.bin().number() == bin.number()).toList();
      table.add(keys, "count", own.size(), "");
      own.forEach(
          match ->
              match
                  .reactions()
                  .forEach(
                      (name, time) ->
                          table.add(
                              keys.with("reaction", name).with("trial", match.item()),
                              "rt",
                              time,
                              "s")));
      counts.add("bin " + bin.number() + ": " + own.size());
      if (own.isEmpty()) {
        empty.add(bin);
        context.warn("no event falls in bin " + bin.number() + " (" + bin.label() + ")");
      }
    }
    return Result.of(
            expecting(recording, empty, settings)
                .plusEvents(matches.stream().map(match -> twin(match, settings)).toList()),
            table.build())
        .withSummary(Names.list(counts))
        .withMethods(
            "Events were sorted into "
                + Numbers.count(bins.size(), "bin")
                + " by an ERPLAB bin descriptor file.");
  }

  /** An empty bin is then a condition with no trial, and no mistake of the study. */
  private static Recording expecting(Recording recording, List<Bin> bins, Settings settings) {
    Recording expecting = recording;
    for (Bin bin : bins) {
      expecting = expecting.expecting(settings.labelOf(bin));
    }
    return expecting;
  }

  private static List<Bin> read(Settings settings, Recording recording, Context context) {
    Path file = context.file(settings.file());
    List<Bin> bins = DescriptorFile.read(file);
    Set<String> taken = new HashSet<>(recording.eventLabels());
    for (Bin bin : bins) {
      if (!taken.add(settings.labelOf(bin))) {
        throw InputException.inFile(
            file,
            "the label \""
                + settings.labelOf(bin)
                + "\" of bin "
                + bin.number()
                + " is also an event's or another bin's; change it, or set labels: number");
      }
    }
    return bins;
  }

  private static List<EventList.Entry> events(Settings settings, Recording recording) {
    Map<Event, Integer> codes = new HashMap<>();
    settings
        .codes()
        .forEach(
            (label, code) ->
                recording.events(List.of(label)).forEach(event -> codes.put(event, code)));
    Stream<EventList.Entry> boundaries =
        recording.stream().timeline().boundaries().stream()
            .map(time -> new EventList.Entry(Event.of(time, "boundary"), EventList.BOUNDARY));
    return Stream.concat(
            boundaries,
            recording.events().stream()
                .map(event -> new EventList.Entry(event, codes.getOrDefault(event, codeOf(event)))))
        .filter(named(settings.ignore(), recording).negate())
        .toList();
  }

  private static int codeOf(Event event) {
    int inLabel = codeOf(event.label());
    return inLabel == EventList.NO_CODE ? codeOf(event.code()) : inLabel;
  }

  private static int codeOf(String label) {
    Matcher number = NUMBERED.matcher(label);
    return number.matches() ? Integer.parseInt(number.group(1)) : EventList.NO_CODE;
  }

  private static Predicate<EventList.Entry> named(List<String> entries, Recording recording) {
    Set<Integer> codes =
        entries.stream()
            .map(Bins::codeOf)
            .filter(code -> code != EventList.NO_CODE)
            .collect(Collectors.toSet());
    Set<String> labels =
        recording
            .events(entries.stream().filter(entry -> codeOf(entry) == EventList.NO_CODE).toList())
            .stream()
            .map(Event::label)
            .collect(Collectors.toSet());
    return entry -> codes.contains(entry.code()) || labels.contains(entry.event().label());
  }

  private static Event twin(EventList.Match match, Settings settings) {
    Factors attributes = Factors.of("bin", match.bin().number());
    for (Map.Entry<String, Double> reaction : match.reactions().entrySet()) {
      attributes =
          attributes.with(
              "rt-" + reaction.getKey(), Numbers.full(Math.rint(1e6 * reaction.getValue()) / 1e6));
    }
    return match.event().withLabel(settings.labelOf(match.bin())).withAttributes(attributes);
  }
}
