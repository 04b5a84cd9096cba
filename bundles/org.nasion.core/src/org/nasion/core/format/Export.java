package org.nasion.core.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Wave;
import org.nasion.core.data.Window;

/**
 * A signal as writers need it: a recording, in which epochs and averages lie end to end, with its
 * events placed on its samples.
 *
 * @param notes what a writer tells the user; it adds its own
 */
public record Export(Recording recording, List<String> notes) {
  /** How the label of a bad stretch begins, as MNE-Python spells it. */
  public static final String BAD = "BAD_";

  /** The label that marks a boundary in formats that have no other way. */
  public static final String BOUNDARY = "boundary";

  /** In m, for formats that want positions on a head; MNE-Python's for one of unknown size. */
  public static final double HEAD_RADIUS = 0.095;

  private static final Pattern BOUNDARIES =
      Pattern.compile("(?i)((bad|edge)[ _])?boundary|new segment/?");

  /** An event, and where it lies among the samples, counted from 0 and with gaps left out. */
  public record Mark(Event event, double position) {}

  /** True of the labels with which EEGLAB, MNE-Python and BrainVision mark a boundary. */
  public static boolean isBoundary(String label) {
    return BOUNDARIES.matcher(label).matches();
  }

  /** For a format that keeps every stream. */
  public static Export ofAllStreams(Signal signal) {
    List<String> notes = new ArrayList<>();
    return new Export(
        switch (signal) {
          case Recording recording -> recording;
          case Epochs epochs -> {
            List<Trial> trials = epochs.trials();
            if (trials.size() < epochs.all().size()) {
              notes.add(
                  "left out: "
                      + Numbers.count(epochs.all().size() - trials.size(), "rejected epoch"));
            }
            yield endToEnd(
                epochs,
                trials.stream().map(Export::eventsOf).toList(),
                index -> epochs.read(trials.get(index)));
          }
          case Averages averages -> {
            List<Wave> waves = averages.waves().stream().filter(Wave::exists).toList();
            if (waves.size() < averages.waves().size()) {
              notes.add(
                  "left out: "
                      + Numbers.count(averages.waves().size() - waves.size(), "missing average"));
            }
            yield endToEnd(
                averages,
                waves.stream()
                    .map(
                        wave ->
                            List.of(
                                new EpochFile.Average(wave.factors().label(), wave.count())
                                    .event()))
                    .toList(),
                index -> waves.get(index).mean());
          }
        },
        notes);
  }

  /** For a format that holds one stream, which is the one in focus. */
  public static Export ofOneStream(Signal signal) {
    Export export = ofAllStreams(signal);
    SignalStream kept = export.stream();
    if (kept.length() == 0 || kept.channels().size() == 0) {
      throw new InputException(
          "there are no samples to write; keep at least one channel and one epoch or stretch");
    }
    List<String> others =
        export.recording.streams().stream()
            .map(SignalStream::name)
            .filter(name -> !name.equals(kept.name()))
            .toList();
    if (!others.isEmpty()) {
      export.notes.add(
          "only the stream "
              + kept.name()
              + " was written, and not "
              + Names.list(others)
              + "; XDF holds every stream");
    }
    return export;
  }

  public SignalStream stream() {
    return recording.stream();
  }

  /**
   * The events and, labelled with {@link #BAD}, the bad stretches that are no events yet, in order
   * of time.
   */
  public List<Event> events() {
    Set<Window> lasting =
        recording.events().stream()
            .map(event -> new Window(event.time(), event.time() + event.duration()))
            .collect(Collectors.toSet());
    return Stream.concat(
            recording.events().stream().filter(event -> !isBoundary(event.label())),
            recording.badStretches().stream()
                .filter(bad -> !lasting.contains(bad.window()))
                .map(
                    bad ->
                        new Event(
                            bad.window().start(),
                            bad.window().length(),
                            BAD + bad.why(),
                            Factors.NONE)))
        .sorted(Comparator.comparingDouble(Event::time))
        .toList();
  }

  /**
   * The events that lie on samples of the stream in focus. Notes the others, and any gap, as lost.
   */
  public List<Mark> marks() {
    Timeline timeline = stream().timeline();
    List<Event> events = events();
    List<Mark> marks =
        events.stream()
            .flatMap(
                event ->
                    timeline
                        .segmentAt(event.time())
                        .map(
                            segment ->
                                new Mark(
                                    event,
                                    segment.first()
                                        + (event.time() - segment.start()) * segment.rate()))
                        .stream())
            .toList();
    if (marks.size() < events.size()) {
      notes.add(
          "left out: "
              + Numbers.count(events.size() - marks.size(), "event")
              + " outside the samples");
    }
    if (timeline.segments().stream()
        .anyMatch(
            segment ->
                Math.abs(segment.start() - segment.first() / timeline.rate())
                    > 0.5 / timeline.rate())) {
      notes.add(
          "times in the file count from its first sample and leave gaps out; each event stays on its sample");
    }
    return marks;
  }

  /**
   * The {@link #marks} and the boundaries, with the times that they have in a file without gaps.
   */
  public List<Event> annotations() {
    double rate = stream().rate();
    return Stream.concat(
            marks().stream().map(mark -> mark.event().at(Math.max(0, mark.position()) / rate)),
            stream().timeline().segments().stream()
                .skip(1)
                .flatMap(segment -> boundaryAt(segment.first() / rate).stream()))
        .sorted(Comparator.comparingDouble(Event::time))
        .toList();
  }

  /**
   * As MNE-Python marks a boundary: none of its epochs crosses the one, and no filter the other.
   */
  public static List<Event> boundaryAt(double time) {
    return List.of(Event.of(time, "BAD boundary"), Event.of(time, "EDGE boundary"));
  }

  /** Standard positions follow from the names, so only others are worth writing. */
  public static boolean hasOwnPositions(Channels channels) {
    return channels.list().stream()
        .anyMatch(
            channel ->
                channel.position() != null
                    && !StandardPositions.of(channel.name())
                        .equals(Optional.of(channel.position())));
  }

  /** Notes the attributes of events, for a format that cannot hold them. */
  public void noteAttributesLost() {
    List<String> names =
        recording.events().stream()
            .flatMap(event -> event.attributes().names().stream())
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      notes.add(
          "the format cannot hold what else is known of the events ("
              + Names.list(names)
              + "); .set, FIF and XDF can");
    }
  }

  /** Notes the marks on channels, for a format that cannot hold them. */
  public void noteBadChannelsLost() {
    Channels channels = stream().channels();
    int[] bad = channels.where(Channel::bad);
    if (bad.length > 0) {
      notes.add(
          "the format cannot mark channels as bad; these were written like the others: "
              + Names.list(channels.subset(bad).names()));
    }
  }

  /** A trial's own event takes its condition as its label. */
  private static List<Event> eventsOf(Trial trial) {
    List<Event> others = new ArrayList<>(trial.nearby());
    others.stream()
        .filter(event -> event.time() == 0)
        .min(Comparator.comparing(event -> !event.label().equals(trial.condition())))
        .ifPresent(others::remove);
    others.addFirst(
        new Event(0, 0, trial.condition(), trial.factors().without(List.of(Factors.CONDITION))));
    return others;
  }

  private static Recording endToEnd(
      TimeLocked signal, List<List<Event>> eventsOfEach, IntFunction<Block> samples) {
    Recording file = EpochFile.ofEpochs(signal.channels(), signal.times(), eventsOfEach, samples);
    return file.withHistory(signal.history());
  }
}
