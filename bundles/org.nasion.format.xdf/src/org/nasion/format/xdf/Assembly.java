package org.nasion.format.xdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.Export;
import org.nasion.core.format.StreamDescriptions;
import org.nasion.core.text.XmlElement;

/** Makes one recording of a file's streams, on a clock that begins with the earliest sample. */
final class Assembly {
  /** The channels of our own marker stream after its first. */
  static final String DURATION = "duration";

  static final String ATTRIBUTES = "attributes";

  private static final Pattern MARKER_TYPES =
      Pattern.compile("(?i).*(marker|event|trigger|stim|tag).*");

  /**
   * An irregular stream of numbers that come more often than this, in Hz, is a signal and not
   * markers.
   */
  private static final double DENSE = 5;

  private final Map<String, Double> delays;
  private final List<String> notes;
  private final List<SignalStream> streams = new ArrayList<>();
  private final Map<String, List<Event>> markers = new LinkedHashMap<>();

  private final List<String> declaredEeg = new ArrayList<>();

  Assembly(Map<String, Double> delays, List<String> notes) {
    this.delays = delays;
    this.notes = notes;
  }

  Recording recording(Path file, List<Source> sources) {
    List<Source> filled = sources.stream().filter(source -> source.length() > 0).toList();
    if (filled.isEmpty()) {
      throw InputException.inFile(
          file,
          "it holds no samples and no markers; if it was cut off, copy it again from its source");
    } else if (filled.size() < sources.size()) {
      notes.add(
          "left out, since they are empty: the streams "
              + Names.list(
                  sources.stream()
                      .filter(source -> source.length() == 0)
                      .map(Source::name)
                      .toList()));
    }
    List<String> names = new ArrayList<>();
    for (Source source : filled) {
      boolean shared =
          filled.stream().filter(other -> other.name().equalsIgnoreCase(source.name())).count() > 1;
      String name = shared ? source.name() + "-" + source.id() : source.name();
      if (shared) {
        notes.add(
            "several streams are called "
                + source.name()
                + ", so the one with id "
                + source.id()
                + " is now "
                + name);
      }
      names.addAll(List.of(name, source.name()));
      add(source, name);
    }
    delays.keySet().stream()
        .filter(name -> names.stream().noneMatch(name::equalsIgnoreCase))
        .forEach(
            name ->
                notes.add(
                    "a delay is set for \""
                        + name
                        + "\", but the file has no such stream"
                        + Names.hint(name, new LinkedHashSet<>(names))));
    List<Event> events = events();
    double zero =
        streams.stream()
            .mapToDouble(stream -> stream.timeline().extent().start())
            .min()
            .orElseGet(() -> events.stream().mapToDouble(Event::time).min().orElse(0));
    List<Double> cuts =
        events.stream().filter(event -> Export.isBoundary(event.label())).map(Event::time).toList();
    return Recording.of(
            streams.stream()
                .map(
                    stream ->
                        stream.withSamples(
                            stream.channels(),
                            since(zero, stream.timeline().cutAt(cuts)),
                            stream.samples()))
                .toList(),
            events.stream().map(event -> event.at(nanoseconds(event.time() - zero))).toList())
        .declaringEeg(declaredEeg)
        .plusNotes(notes);
  }

  /** Without the rounding noise of the fit, so that a perfect clock gives perfect times. */
  private static Timeline since(double zero, Timeline timeline) {
    return new Timeline(
        timeline.rate(),
        timeline.segments().stream()
            .map(
                old ->
                    new Segment(
                        old.first(),
                        old.count(),
                        nanoseconds(old.start() - zero),
                        Math.abs(old.rate() / timeline.rate() - 1) < 1e-10
                            ? timeline.rate()
                            : old.rate()))
            .toList());
  }

  private static double nanoseconds(double time) {
    return Math.rint(time * 1e9) / 1e9;
  }

  private void add(Source source, String name) {
    double delay =
        Stream.of(name, source.name())
            .flatMap(
                known ->
                    delays.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(known)))
            .mapToDouble(Map.Entry::getValue)
            .findFirst()
            .orElse(0);
    if (source.offsets().fit() > 1) {
      notes.add(
          "the clock of "
              + name
              + " was reset; its parts were each matched to the recorder's clock");
    }
    List<XmlElement> entries = StreamDescriptions.entries(source.info(), source.channels(), notes);
    declaredEeg.addAll(StreamDescriptions.declaredEeg(source.info(), entries));
    if (!source.holdsText() && source.stamps().isRegular()) {
      Timeline timeline =
          new Timeline(source.rate(), source.stamps().segments(source.offsets()))
              .onClock(-delay, 1);
      noteTiming(name, timeline, source.stamps().overlap());
      streams.add(
          SignalStream.of(
              name,
              StreamDescriptions.channels(source.info(), entries, notes),
              timeline,
              source.samples(StreamDescriptions.gains(entries))));
      return;
    }
    DoubleStream.Builder stamps = DoubleStream.builder();
    source.visitAll((stamp, values) -> stamps.add(stamp - delay));
    double[] times = stamps.build().toArray();
    double step =
        times.length < 20
            ? Double.POSITIVE_INFINITY
            : IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray()[times.length / 2];
    if (!source.holdsText()
        && !MARKER_TYPES.matcher(source.info().text("type") + source.name()).matches()
        && step > 1e-5
        && step < 1 / DENSE) {
      streams.add(
          Gridded.stream(
              name,
              StreamDescriptions.channels(source.info(), entries, notes),
              times,
              Math.rint(1 / step),
              source.samples(StreamDescriptions.gains(entries))));
      notes.add(
          name
              + " has no regular rate, so it was interpolated at "
              + Numbers.full(streams.getLast().rate())
              + " Hz");
      return;
    } else if (!source.holdsText() && source.rate() > 0) {
      notes.add(
          name
              + " claims "
              + Numbers.full(source.rate())
              + " Hz but holds only "
              + Numbers.count(source.length(), "sample")
              + ", which became events at their own times");
    }
    List<Event> events = new ArrayList<>();
    source.visitAll(
        (stamp, values) -> events.add(event(stamp - delay, source.texts(values), entries)));
    markers.put(name, events);
  }

  private void noteTiming(String name, Timeline timeline, double overlap) {
    double real =
        timeline.length()
            / timeline.segments().stream()
                .mapToDouble(segment -> segment.end() - segment.start())
                .sum();
    double error = Math.abs(real / timeline.rate() - 1);
    if (error > 1e-7) {
      notes.add(
          name
              + " ran at "
              + String.format(Locale.ROOT, "%.5f", real)
              + " Hz for a nominal "
              + Numbers.full(timeline.rate())
              + " Hz; events are placed by their time stamps"
              + (error > 0.01
                  ? ", but frequencies and times within epochs follow the nominal rate, and are off by "
                      + Numbers.brief(100 * error)
                      + "%"
                  : ""));
    }
    if (timeline.segments().size() > 1) {
      notes.add(
          name
              + " drops out or jumps in "
              + Numbers.count(timeline.segments().size() - 1L, "place")
              + ", each of which is a boundary");
    }
    if (overlap > 2 / timeline.rate()) {
      notes.add(
          "the times of "
              + name
              + " run backwards by "
              + Numbers.brief(overlap)
              + " s, which no clock offset explains; later samples were moved on, so later events may be out of place");
    }
  }

  /** The first channel is the label, and the others are attributes. */
  private static Event event(double time, List<String> texts, List<XmlElement> entries) {
    double duration = 0;
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 1; i < texts.size(); i++) {
      String label = StreamDescriptions.label(entries, i);
      if (label.equals(DURATION)) {
        duration = Numbers.parse(texts.get(i));
      } else if (label.equals(ATTRIBUTES)) {
        texts
            .get(i)
            .lines()
            .map(line -> line.split("\t", 2))
            .filter(pair -> pair.length == 2)
            .forEach(pair -> attributes.put(pair[0], pair[1]));
      } else {
        attributes.put(label, texts.get(i));
      }
    }
    return new Event(
        time,
        duration > 0 && Double.isFinite(duration) ? duration : 0,
        texts.getFirst().strip(),
        new Factors(attributes));
  }

  /** Where there are several marker streams, each event says which it came from. */
  private List<Event> events() {
    Map<String, String> owners = new HashMap<>();
    Set<String> shared = new TreeSet<>();
    List<Event> events = new ArrayList<>();
    markers.forEach(
        (name, list) ->
            list.forEach(
                event -> {
                  if (!owners.computeIfAbsent(event.label(), label -> name).equals(name)) {
                    shared.add(event.label());
                  }
                  events.add(
                      markers.size() > 1
                          ? event.withAttributes(Factors.of("marker-stream", name))
                          : event);
                }));
    if (!shared.isEmpty()) {
      notes.add(
          "several streams use the labels "
              + Names.list(shared)
              + "; the factor marker-stream tells their events apart");
    }
    return events;
  }
}
