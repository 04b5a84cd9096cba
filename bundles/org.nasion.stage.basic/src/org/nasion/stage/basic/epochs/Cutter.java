package org.nasion.stage.basic.epochs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Block;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.settings.Conditions;

/** Finds each trial's samples in a recording, and what speaks against the trial. */
final class Cutter {
  /** 400 MB as floats; a minute of 256 channels at 4800 Hz is less. */
  private static final long MOST_VALUES = 100_000_000;

  /** {@code segment} should hold the trial; there is none where nothing was recorded. */
  private record Lock(Event event, String condition, Optional<Segment> segment) {}

  private final Recording recording;
  private final SignalStream stream;
  private final TimeAxis times;
  private final boolean takesWholeEpochs;

  Cutter(Recording recording, @Nullable Window window) {
    this.recording = recording;
    stream = recording.stream();
    takesWholeEpochs = window == null;
    if (window == null) {
      double start =
          recording
              .epochStart()
              .orElseThrow(
                  () ->
                      InputException.inSetting(
                          "window",
                          "the setting \"window\" is missing: give the trial's start and end, as in [-200 ms, 800 ms]"));
      times =
          new TimeAxis(
              stream.rate(),
              (int) TimeAxis.nearest(start, stream.rate()),
              (int)
                  stream.timeline().segments().stream().mapToLong(Segment::count).max().orElse(1));
    } else if (Math.max(-window.start(), window.end()) * stream.rate() > Integer.MAX_VALUE / 2.0
        || window.length() * stream.rate() * stream.channels().size() > MOST_VALUES) {
      throw InputException.inSetting(
          "window",
          "an epoch of "
              + window
              + " would hold more than the limit of "
              + MOST_VALUES
              + " values; check the window's unit, or resample first");
    } else {
      times = TimeAxis.of(window, stream.rate());
    }
  }

  Epochs cut(Conditions conditions) {
    List<Lock> locks = conditions.names().isEmpty() ? locksOfFile() : locks(conditions);
    List<Trial> trials = new ArrayList<>();
    Set<List<Object>> taken = new HashSet<>();
    int number = 0;
    for (Lock lock : locks) {
      Event event = lock.event();
      number += trials.isEmpty() || !locks.get(trials.size() - 1).event().equals(event) ? 1 : 0;
      String fault = fault(lock);
      if (fault.isEmpty()
          && !taken.add(
              List.of(lock.condition(), lock.segment().orElseThrow().nearest(event.time())))) {
        fault = "it repeats an event on the same sample";
      }
      Part part =
          recording.partAt(
              lock.segment()
                  .map(
                      segment ->
                          Math.clamp(
                              event.time(), segment.start(), segment.timeOf(segment.limit() - 1)))
                  .orElse(event.time()));
      Factors condition = Factors.of(Factors.CONDITION, lock.condition());
      Factors factors = condition.with(part.factors()).with(event.attributes()).with(condition);
      Trial trial =
          new Trial(
              trials.size(),
              number,
              factors,
              part.source(),
              event.time(),
              event.time() - part.offset(),
              nearby(event.time()),
              fault);
      trials.add(trial.count() == 0 ? trial.withRejection("it is the average of no trial") : trial);
    }
    List<String> names =
        conditions.names().isEmpty()
            ? locks.stream().map(Lock::condition).distinct().toList()
            : conditions.names();
    return new Epochs(
        stream.channels(), times, stream.history(), names, trials, slot -> read(locks.get(slot)));
  }

  private List<Lock> locks(Conditions conditions) {
    List<Lock> locks = new ArrayList<>();
    conditions
        .labels()
        .forEach(
            (condition, labels) ->
                recording.events(labels).stream()
                    .filter(event -> !takesWholeEpochs || segmentLabelledBy(event).isPresent())
                    .forEach(event -> locks.add(lock(event, condition))));
    locks.sort(Comparator.comparingDouble(lock -> lock.event().time()));
    return locks;
  }

  private List<Lock> locksOfFile() {
    if (recording.epochStart().isEmpty()) {
      throw InputException.inSetting(
          "events",
          "the setting \"events\" is missing: name the events to cut around"
              + Names.hint("", recording.eventLabels()));
    }
    double half = 0.5 / stream.rate();
    return stream.timeline().segments().stream()
        .map(
            segment -> {
              double zero = zeroOf(segment);
              double labelled = segment.timeOf(labelledSample(segment));
              Event event =
                  between(labelled - half, labelled + half).stream()
                      .findFirst()
                      .orElse(Event.of(zero, "epoch"));
              return new Lock(event.at(zero), event.label(), Optional.of(segment));
            })
        .toList();
  }

  private double zeroOf(Segment segment) {
    return segment.timeOf(
        segment.first() - TimeAxis.nearest(recording.epochStart().orElse(0), stream.rate()));
  }

  /**
   * A file's epoch bears its label at time zero or, if it does not reach that, at its nearest end.
   */
  private long labelledSample(Segment segment) {
    return Math.clamp(segment.nearest(zeroOf(segment)), segment.first(), segment.limit() - 1);
  }

  private Optional<Segment> segmentLabelledBy(Event event) {
    return stream
        .timeline()
        .segmentAt(event.time())
        .filter(
            segment ->
                recording.epochStart().isPresent()
                    && segment.nearest(event.time()) == labelledSample(segment));
  }

  private Lock lock(Event event, String condition) {
    return segmentLabelledBy(event)
        .filter(segment -> segment.nearest(zeroOf(segment)) != labelledSample(segment))
        .map(segment -> new Lock(event.at(zeroOf(segment)), condition, Optional.of(segment)))
        .orElseGet(() -> new Lock(event, condition, segmentOf(event.time())));
  }

  /**
   * The segment that should hold the trial: the event's own, or that of the window's middle if the
   * window leaves the event out.
   */
  private Optional<Segment> segmentOf(double time) {
    return stream
        .timeline()
        .segmentAt(time)
        .or(() -> stream.timeline().segmentAt(time + times.time(times.length() / 2.0)));
  }

  private String fault(Lock lock) {
    double time = lock.event().time();
    Optional<Segment> found = lock.segment();
    if (found.isEmpty()) {
      return "its event lies where nothing was recorded";
    }
    Segment segment = found.get();
    long first = segment.nearest(time) + times.first();
    if (first < segment.first()) {
      return segment.first() == 0 ? "it begins before the recording does" : "it crosses a boundary";
    } else if (first + times.length() > segment.limit()) {
      return segment.limit() == stream.length()
          ? "it ends after the recording does"
          : "it crosses a boundary";
    }
    Window span = times.window().shifted(time);
    return recording.badStretches().stream()
        .filter(bad -> bad.window().overlaps(span))
        .findFirst()
        .map(
            bad -> "it touches a bad stretch" + (bad.why().isEmpty() ? "" : " (" + bad.why() + ")"))
        .orElse("");
  }

  private List<Event> nearby(double time) {
    double half = 0.5 / stream.rate();
    Window span = times.window().shifted(time);
    return between(span.start() - half, span.end() + half).stream()
        .map(event -> event.at(event.time() - time))
        .toList();
  }

  private List<Event> between(double start, double end) {
    return recording.events().subList(firstFrom(start), firstFrom(Math.nextUp(end)));
  }

  private int firstFrom(double time) {
    return -1
        - Collections.binarySearch(
            recording.events(),
            Event.of(time, ""),
            (event, key) -> event.time() < key.time() ? -1 : 1);
  }

  /** What lies outside the trial's segment is missing. */
  private Block read(Lock lock) {
    double time = lock.event().time();
    Optional<Segment> found = lock.segment();
    long first = found.map(segment -> segment.nearest(time) + times.first()).orElse(0L);
    long from = Math.max(first, found.map(Segment::first).orElse(0L));
    int count =
        (int)
            Math.max(
                0, Math.min(first + times.length(), found.map(Segment::limit).orElse(0L)) - from);
    if (count == times.length()) {
      return stream.read(first, count);
    }
    Block padded = Block.missing(stream.channels().size(), times.length());
    if (count > 0) {
      padded.paste((int) (from - first), stream.read(from, count), 0, count);
    }
    return padded;
  }
}
