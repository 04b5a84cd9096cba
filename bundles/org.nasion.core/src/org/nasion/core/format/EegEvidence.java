package org.nasion.core.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;

/**
 * Decides which of the channels that a reader took for EEG are EEG: by their names, by the file's
 * own word, and by their values. A counter or a trigger line that passed for an electrode would
 * reach every channel through an average reference, and a classifier directly.
 */
final class EegEvidence {
  /**
   * In µV. No amplifier of EEG takes more than 5 V, though clocks and status signals lie beyond.
   */
  private static final double HIGHEST_LEVEL = 5e6;

  /** In µV. A raw electrode varies by more; an accelerometer in g does not. */
  private static final double QUIET = 1;

  /** How many times less than the livelier channels a quiet one varies. */
  private static final double QUIETER = 20;

  /** By what factor a channel's spread may lie outside that of the electrodes, to be like them. */
  private static final double LIKENESS = 3;

  /** Likewise for the median of a whole cap, beside a few electrodes. */
  private static final double CAP_LIKENESS = 10;

  /** So many unknown names, if they are the majority, are a laboratory's own scheme. */
  private static final int LEAST_IN_SCHEME = 8;

  /** Fewer samples do not show what kind of signal a channel holds. */
  private static final int LEAST_SAMPLES = 32;

  /** In s. A shorter stream may be an average in a format that cannot say so. */
  private static final double LEAST_CONTINUOUS = 10;

  private final Channels channels;
  private final List<ElectrodeName> names;
  private final List<Trace> traces;
  private final ChannelType[] types;

  /** With a trace for each channel, or with none if the values are not known. */
  EegEvidence(Channels channels, List<Trace> traces) {
    this.channels = channels;
    this.traces = traces.isEmpty() ? Collections.nCopies(channels.size(), Trace.UNSEEN) : traces;
    names = ElectrodeName.of(channels.names());
    types = channels.list().stream().map(Channel::type).toArray(ChannelType[]::new);
  }

  /** The recording with its doubtful channels retyped, and with notes on them and on the unit. */
  static Recording applyTo(Recording recording) {
    boolean sites =
        recording.streams().stream()
            .anyMatch(
                stream -> ElectrodeName.of(stream.channels().names()).contains(ElectrodeName.SITE));
    List<String> notes = new ArrayList<>();
    List<String> retyped = new ArrayList<>();
    List<SignalStream> streams = new ArrayList<>();
    for (SignalStream stream : recording.streams()) {
      Channels before = stream.channels();
      if (before.where(channel -> channel.type() == ChannelType.EEG).length == 0) {
        streams.add(stream);
        continue;
      }
      List<Trace> traces = Trace.of(stream);
      boolean isContinuous =
          recording.epochStart().isEmpty() && stream.length() >= LEAST_CONTINUOUS * stream.rate();
      Channels after =
          new EegEvidence(before, stream.length() < LEAST_SAMPLES ? List.of() : traces)
              .decide(recording.declaredEeg(), sites);
      IntStream.range(0, before.size())
          .filter(i -> before.get(i).type() != after.get(i).type())
          .forEach(i -> retyped.add(before.get(i).name()));
      streams.add(
          stream.withSamples(
              UnitCheck.of(after, traces, isContinuous, notes),
              stream.timeline(),
              stream.samples()));
    }
    if (!retyped.isEmpty()) {
      notes.addFirst(
          "not taken for EEG, since their names and values do not show them to be electrodes: "
              + Names.list(retyped)
              + "; if one is, say so in a step such as channels: {types: {"
              + retyped.getFirst()
              + ": eeg}}");
    }
    return recording.withStreams(streams).plusNotes(notes);
  }

  /**
   * The channels with their types.
   *
   * @param declared the names that the file itself calls EEG
   * @param sitesKnown true if this stream or another of its file has places on the head as names
   */
  Channels decide(Set<String> declared, boolean sitesKnown) {
    for (int i : eeg(i -> !isSite(i))) {
      Channel channel = channels.get(i);
      types[i] =
          ChannelType.guess(
              channel.name(), channel.unit().isEmpty() ? Channel.MICROVOLT : channel.unit());
    }
    dropByValues();
    IntPredicate named =
        i ->
            isSite(i)
                || names.get(i) == ElectrodeName.ELECTRODE
                || channels.get(i).position() != null;
    IntPredicate stated = i -> declared.contains(channels.get(i).name());
    int[] numbered = eeg(named.negate().and(i -> names.get(i) == ElectrodeName.NUMBERED));
    int[] unknown = eeg(named.negate().and(i -> names.get(i) == ElectrodeName.UNKNOWN));
    int[] electrodes = eeg(named);
    if (electrodes.length > 0 && !isCap(numbered, electrodes)) {
      keepThoseLike(
          electrodes, numbered, i -> stated.test(i) || numbered.length > electrodes.length);
    } else {
      trimEnds(numbered);
    }
    int[] peers = eeg(named.or(i -> names.get(i) == ElectrodeName.NUMBERED));
    boolean scheme = unknown.length >= LEAST_IN_SCHEME && unknown.length > peers.length;
    if ((peers.length > 0 || sitesKnown) && !isCap(unknown, peers)) {
      keepThoseLike(peers, unknown, i -> stated.test(i) || scheme);
    } else if (peers.length > 0) {
      keepThoseLike(unknown, unknown, _ -> true);
    }
    return new Channels(
        IntStream.range(0, types.length)
            .mapToObj(
                i ->
                    types[i] == channels.get(i).type()
                        ? channels.get(i)
                        : channels.get(i).withType(types[i]).withPosition(null))
            .toList());
  }

  /**
   * True of many channels that are themselves the cap, beside a few named electrodes. Those few,
   * such as the mastoids or a reference that is almost flat, are then no yardstick for each one.
   */
  private boolean isCap(int[] many, int[] few) {
    double typical = spread(many, 0.5);
    double liveliest = spread(few, 0.9);
    return many.length >= LEAST_IN_SCHEME
        && many.length > 2 * few.length
        && (typical > spread(few, 0.1) / CAP_LIKENESS && typical < liveliest * CAP_LIKENESS
            || liveliest < QUIET && typical >= QUIET);
  }

  /**
   * A site stays EEG whatever it holds, since a dead electrode is a bad channel and no other kind.
   */
  private boolean isSite(int index) {
    return names.get(index) == ElectrodeName.SITE;
  }

  /** Values speak against a channel only beside others that look like signals. */
  private void dropByValues() {
    IntPredicate artificial =
        i ->
            traces.get(i).counts()
                || traces.get(i).holdsCodes()
                || traces.get(i).level() > HIGHEST_LEVEL;
    if (eeg(artificial.negate().and(i -> traces.get(i).spread() > 0)).length == 0) {
      return;
    }
    for (int i : eeg(artificial.and(i -> !isSite(i) && channels.get(i).position() == null))) {
      types[i] =
          traces.get(i).holdsCodes() && !traces.get(i).counts()
              ? ChannelType.TRIGGER
              : ChannelType.MISC;
    }
  }

  /**
   * Amplifiers put motion sensors, batteries and unused inputs before or after their electrodes. A
   * flat channel between live ones is a dead electrode.
   */
  private void trimEnds(int[] numbered) {
    double lively = spread(numbered, 0.75);
    IntPredicate quiet = i -> traces.get(i).spread() < Math.min(QUIET, lively / QUIETER);
    int[] live = Arrays.stream(numbered).filter(quiet.negate()).toArray();
    if (live.length == 0) {
      return;
    }
    int last = live[live.length - 1];
    // Three quiet signals in a row are an accelerometer, and a gyroscope may follow it.
    int motion =
        IntStream.range(live[live.length / 2], last - 2)
            .filter(
                first ->
                    IntStream.range(first, first + 3)
                        .allMatch(quiet.and(i -> traces.get(i).spread() > 0)))
            .findFirst()
            .orElse(last + 1);
    for (int i : numbered) {
      if (i < live[0] || i >= motion) {
        types[i] = ChannelType.MISC;
      }
    }
  }

  /**
   * Of the doubtful channels, those stay that something speaks for and that vary as the peers do.
   */
  private void keepThoseLike(int[] peers, int[] doubtful, IntPredicate spokenFor) {
    double least = spread(peers, 0.1) / LIKENESS;
    double most = spread(peers, 0.9) * LIKENESS;
    for (int i : doubtful) {
      double spread = traces.get(i).spread();
      if (!spokenFor.test(i) || spread < least || spread > most) {
        types[i] = ChannelType.MISC;
      }
    }
  }

  /** A quantile of the spreads of those of these channels that vary. */
  private double spread(int[] indices, double share) {
    return Trace.quantile(
        Arrays.stream(indices)
            .mapToDouble(i -> traces.get(i).spread())
            .filter(spread -> spread > 0),
        share);
  }

  /** The channels that still count as EEG, and pass a test. */
  private int[] eeg(IntPredicate wanted) {
    return IntStream.range(0, types.length)
        .filter(i -> types[i] == ChannelType.EEG && wanted.test(i))
        .toArray();
  }
}
