package org.nasion.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Export;
import org.nasion.core.format.Formats;
import org.nasion.core.format.WritableDataset.Details;
import org.nasion.core.format.WritableDataset.Kind;
import org.nasion.core.stage.Context;
import org.nasion.format.json.JsonText;

/**
 * Writes one recording's files: its EEG as BrainVision and its fNIRS as SNIRF, with sidecars. A
 * derivative's names have no entity "desc", which validators before version 2 refuse.
 */
final class BidsWriter {
  /** The stages that leave the samples that they pass on as they were recorded. */
  private static final Set<String> KEEPING_SAMPLES =
      Set.of(
          "channels",
          "bad-channels",
          "scalp-coupling",
          "read-events",
          "trial-log",
          "rename-events",
          "shift-events",
          "label-events",
          "bins",
          "cue-events",
          "periodic-events",
          "emg-onsets");

  /** The count of other channels is left out, since versions of BIDS spell its key differently. */
  private static final List<ChannelType> COUNTED =
      List.of(
          ChannelType.EEG, ChannelType.EOG, ChannelType.ECG, ChannelType.EMG, ChannelType.TRIGGER);

  private final Details details;
  private final Path folder;
  private final Context context;
  private final Entities entities;
  private final List<String> notes = new ArrayList<>();

  BidsWriter(Details details, Path folder, Context context) {
    this.details = details;
    this.folder = folder;
    this.context = context;
    entities =
        Entities.of(
            context.identity(),
            context.factors().only(List.of(context.provenance().people())),
            String.valueOf(context.output("").getFileName()),
            details.task());
  }

  static Kind kindOf(Details details, List<String> upstream) {
    return Objects.requireNonNullElse(
        details.kind(), KEEPING_SAMPLES.containsAll(upstream) ? Kind.RAW : Kind.DERIVATIVE);
  }

  Map<Path, Signal> write(Signal signal) {
    Export whole = Export.ofAllStreams(signal);
    notes.addAll(whole.notes());
    Recording recording = whole.recording();
    Optional<SignalStream> eeg =
        streamWith(recording, channel -> channel.type() == ChannelType.EEG);
    Optional<SignalStream> nirs = streamWith(recording, BidsWriter::isOptical);
    if (eeg.isEmpty() && nirs.isEmpty()) {
      throw new InputException(
          "BIDS needs samples of EEG or fNIRS, and there are none; give the electrodes their type, as in channels: {types: {Cz: eeg}}, or export as another format");
    }
    List<SignalStream> others = new ArrayList<>(recording.streams());
    Stream.concat(eeg.stream(), nirs.stream()).forEach(others::remove);
    List<SignalStream> auxiliary =
        others.stream()
            .filter(
                stream ->
                    nirs.isPresent()
                        && stream.channels().where(channel -> channel.type().isBrain()).length == 0)
            .toList();
    others.removeAll(auxiliary);
    if (!others.isEmpty()) {
      notes.add(
          "left out: the streams "
              + Names.list(others.stream().map(SignalStream::name).toList())
              + "; a merge-stream step adds their channels to those that are written");
    }
    if (nirs.stream()
        .anyMatch(
            stream ->
                stream.channels().where(channel -> channel.type() == ChannelType.HBT).length > 0)) {
      notes.add(
          "left out: total haemoglobin, for which BIDS has no type; it is the sum of hbo and hbr");
    }
    Map<Path, Signal> written = new LinkedHashMap<>();
    eeg.map(stream -> only(recording, stream, channel -> !channel.type().isOptical()))
        .ifPresent(part -> written.put(writeEeg(part), part));
    nirs.map(
            stream ->
                only(
                    recording,
                    stream,
                    channel ->
                        isOptical(channel) || !nirs.equals(eeg) && !channel.type().isOptical()))
        .ifPresent(part -> written.put(writeNirs(part, auxiliary), part));
    notes.stream().distinct().forEach(context::warn);
    return written;
  }

  /** BIDS has no type for total haemoglobin, and MNE-Python refuses a file that holds it. */
  private static boolean isOptical(Channel channel) {
    return channel.type().isOptical()
        && channel.type() != ChannelType.HBT
        && channel.optics() != null;
  }

  /** The stream in focus, if it will do. */
  private static Optional<SignalStream> streamWith(Recording recording, Predicate<Channel> wanted) {
    return Stream.concat(Stream.of(recording.stream()), recording.streams().stream())
        .filter(stream -> stream.length() > 0 && stream.channels().where(wanted).length > 0)
        .findFirst();
  }

  private static Recording only(
      Recording recording, SignalStream stream, Predicate<Channel> wanted) {
    int[] kept = stream.channels().where(wanted);
    Recording alone = recording.withStreams(List.of(stream));
    return kept.length == stream.channels().size()
        ? alone
        : alone.mapSamples(stream.channels().subset(kept), block -> block.pick(kept));
  }

  private Path writeEeg(Recording recording) {
    String stem = entities.folder("eeg") + entities.stem();
    Channels channels = recording.channels();
    Map<String, Object> sidecar = sidecar(recording);
    String reference = recording.history().reference();
    sidecar.put(
        "EEGReference",
        reference.equals(History.AS_RECORDED.reference())
            ? Objects.requireNonNullElse(details.reference(), "n/a")
            : reference);
    for (ChannelType type : COUNTED) {
      sidecar.put(
          (type == ChannelType.TRIGGER ? "Trigger" : type.name()) + "ChannelCount",
          channels.where(channel -> channel.type() == type).length);
    }
    json(stem + "_eeg.json", sidecar);
    table(stem + "_channels.tsv", Tables.channels(channels, false));
    events(stem, new Export(recording, notes).annotations());
    if (Export.hasOwnPositions(channels)) {
      // Runs may differ in their channels, so each has its own table.
      table(stem + "_electrodes.tsv", Tables.electrodes(channels));
      json(
          entities.folder("eeg") + entities.stem("sub", "ses") + "_coordsystem.json",
          coordinates(
              "EEG",
              "CapTrak",
              "The electrodes were projected onto a sphere of radius 95 mm. X runs to the right ear, Y to the nasion and Z upwards."));
    }
    return samples(recording, stem + "_eeg.vhdr");
  }

  /** SNIRF's times keep the gaps, and it holds the streams of other sensors too. */
  private Path writeNirs(Recording recording, List<SignalStream> auxiliary) {
    String stem = entities.folder("nirs") + entities.stem();
    Channels channels = recording.channels();
    List<Factors> optodes = Tables.optodes(channels);
    long sources = optodes.stream().filter(row -> row.get("type").equals("source")).count();
    Map<String, Object> sidecar = sidecar(recording);
    sidecar.put("NIRSChannelCount", channels.where(BidsWriter::isOptical).length);
    sidecar.put("NIRSSourceOptodeCount", sources);
    sidecar.put("NIRSDetectorOptodeCount", optodes.size() - sources);
    json(stem + "_nirs.json", sidecar);
    table(
        stem + "_channels.tsv",
        Tables.channels(
            channels.plus(
                auxiliary.stream().flatMap(stream -> stream.channels().list().stream()).toList()),
            true));
    double start = recording.stream().timeline().extent().start();
    events(
        stem,
        Stream.concat(
                new Export(recording, notes).events().stream(),
                recording.stream().timeline().boundaries().stream()
                    .flatMap(time -> Export.boundaryAt(time).stream()))
            .map(event -> event.at(event.time() - start))
            .sorted(Comparator.comparingDouble(Event::time))
            .toList());
    String probe = entities.folder("nirs") + entities.stem("sub", "ses", "acq");
    table(probe + "_optodes.tsv", optodes);
    json(
        probe + "_coordsystem.json",
        coordinates(
            "NIRS",
            "Other",
            "The frame in which the recording gave its optodes. Z is 0 in a flat layout."));
    return samples(
        recording.withStreams(
            Stream.concat(Stream.of(recording.stream()), auxiliary.stream()).toList()),
        stem + "_nirs.snirf");
  }

  private Map<String, Object> sidecar(Recording recording) {
    SignalStream stream = recording.stream();
    History history = stream.history();
    Map<String, Object> filters = new LinkedHashMap<>();
    if (history.highpass() > 0) {
      filters.put("High-pass", Map.of("Edge (Hz)", history.highpass()));
    }
    if (Double.isFinite(history.lowpass())) {
      filters.put("Low-pass", Map.of("Edge (Hz)", history.lowpass()));
    }
    Map<String, Object> sidecar = new LinkedHashMap<>();
    sidecar.put("TaskName", entities.task());
    sidecar.put("SamplingFrequency", stream.rate());
    sidecar.put("RecordingDuration", stream.length() / stream.rate());
    if (recording.epochStart().isPresent()) {
      sidecar.put("RecordingType", "epoched");
      sidecar.put("EpochLength", stream.timeline().segments().getFirst().count() / stream.rate());
    } else {
      sidecar.put(
          "RecordingType",
          stream.timeline().segments().size() > 1 ? "discontinuous" : "continuous");
    }
    sidecar.put("PowerLineFrequency", Objects.<Object>requireNonNullElse(details.mains(), "n/a"));
    sidecar.put("SoftwareFilters", filters.isEmpty() ? "n/a" : filters);
    return sidecar;
  }

  private static Map<String, Object> coordinates(String device, String system, String description) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(device + "CoordinateSystem", system);
    fields.put(device + "CoordinateUnits", "m");
    fields.put(device + "CoordinateSystemDescription", description);
    return fields;
  }

  private void events(String stem, List<Event> events) {
    if (events.isEmpty()) {
      return;
    }
    List<Factors> rows = Tables.events(events);
    table(stem + "_events.tsv", rows);
    Map<String, Object> columns = new LinkedHashMap<>();
    Tsv.columns(rows).stream()
        .skip(2)
        .forEach(
            column ->
                columns.put(
                    column,
                    Map.of(
                        "Description",
                        column.equals("trial_type")
                            ? "The event's label."
                            : "An attribute of the event.")));
    json(stem + "_events.json", columns);
  }

  /** What the file itself cannot hold is in the sidecars, so its writer's notes do not apply. */
  private Path samples(Recording recording, String name) {
    Path file = folder.resolve(name);
    Formats.write(context.catalog(), recording, file);
    double first = recording.epochStart().orElse(0);
    double length = recording.stream().timeline().segments().getFirst().count() / recording.rate();
    if (recording.epochStart().isPresent()
        && (name.endsWith(".snirf") || first > 0 || first + length <= 0)) {
      notes.add("the file does not say where the epochs' time zero lies, which as: fif would keep");
    }
    return file;
  }

  private void table(String name, List<Factors> rows) {
    WholeFile.write(folder.resolve(name), Tsv.of(rows));
  }

  private void json(String name, Map<String, Object> fields) {
    WholeFile.write(folder.resolve(name), JsonText.indented(fields));
  }
}
