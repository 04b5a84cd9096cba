package org.nasion.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Window;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.Export;
import org.nasion.core.format.Formats;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.text.TextTable;
import org.nasion.format.json.Json;

/**
 * Applies to a recording what its sidecars say. Of tables, the most particular counts; of JSON,
 * each key's most particular.
 */
final class Sidecars {
  /** Frames whose x axis runs to the nose and y to the left. */
  private static final Pattern NOSE_FIRST = Pattern.compile("(?i)CTF|4DBti|KitYokogawa|EEGLAB.*");

  private static final Pattern OPTODES =
      Pattern.compile("\\p{L}*(\\d{1,6})[-_ ]\\p{L}*(\\d{1,6})( .*)?");

  private static final List<String> LABEL_COLUMNS =
      List.of("trial_type", "value", "event_type", "stim_type");

  private final Dataset.Entry entry;
  private final List<String> notes = new ArrayList<>();

  Sidecars(Dataset.Entry entry) {
    this.entry = entry;
  }

  Recording applyTo(Recording stored) {
    Recording recording = stored;
    double rate = value(entry.device() + ".json", "SamplingFrequency").number();
    if (Math.abs(rate / recording.rate() - 1) > 1e-3) {
      notes.add(
          "the sidecar gives "
              + Numbers.full(rate)
              + " Hz, but the file's own "
              + Numbers.full(recording.rate())
              + " Hz is used");
    }
    if (value(entry.device() + ".json", "EEGReference")
            .text()
            .matches("(?i)(common )?average( reference)?|CAR")
        && recording.history().lostRank() == 0) {
      recording = recording.withHistory(recording.history().withReference("average").losingRank(1));
    }
    Optional<Path> channels = last("channels.tsv");
    if (channels.isPresent()) {
      recording = withChannelTable(recording, TextTable.readVerbatim(channels.get()));
    }
    Optional<Path> electrodes = last("electrodes.tsv").filter(file -> entry.device().equals("eeg"));
    if (electrodes.isPresent()) {
      NamedPositions located = electrodes(electrodes.get());
      notes.addAll(located.notes());
      recording =
          recording.withChannels(StandardPositions.attach(located.attachTo(recording.channels())));
    }
    Optional<Path> events = last("events.tsv");
    if (events.isPresent()) {
      recording = withEventTable(recording, TextTable.readVerbatim(events.get()));
    }
    return Formats.tidied(recording.plusNotes(notes));
  }

  private List<Path> all(String kind) {
    return entry.sidecars().stream().filter(file -> FileName.of(file).kind().equals(kind)).toList();
  }

  private Optional<Path> last(String kind) {
    return all(kind).reversed().stream().findFirst();
  }

  private Json value(String kind, String key) {
    Map<String, Json> merged = new HashMap<>();
    all(kind).forEach(file -> merged.putAll(Json.read(file).fields()));
    return new Json("", List.of(), merged).field(key);
  }

  private Recording withChannelTable(Recording recording, TextTable table) {
    int name = table.column("name");
    Map<String, Integer> rows = new HashMap<>();
    IntStream.range(0, table.rows().size())
        .forEach(
            row -> {
              rows.put(Names.channelKey(table.text(row, name)), row);
              lightPath(table, row).ifPresent(path -> rows.put(path, row));
            });
    List<String> unlisted = new ArrayList<>();
    List<SignalStream> streams =
        recording.streams().stream()
            .map(
                stream ->
                    stream.withSamples(
                        new Channels(
                            stream.channels().list().stream()
                                .map(
                                    channel -> {
                                      Integer row =
                                          rows.getOrDefault(
                                              Names.channelKey(channel.name()),
                                              rows.get(lightPath(channel)));
                                      if (row == null) {
                                        unlisted.add(channel.name());
                                        return channel;
                                      }
                                      return channel
                                          .withType(
                                              channel.type().isOptical()
                                                  ? channel.type()
                                                  : type(cell(table, row, "type"), channel.type()))
                                          .withBad(
                                              channel.bad()
                                                  || cell(table, row, "status")
                                                      .equalsIgnoreCase("bad"));
                                    })
                                .toList()),
                        stream.timeline(),
                        stream.samples()))
            .toList();
    if (!unlisted.isEmpty()) {
      notes.add(
          table.file().getFileName()
              + " has no row for these channels, which keep their types and count as good: "
              + Names.list(unlisted));
    }
    Stream<String> statedEeg =
        streams.stream()
            .flatMap(stream -> stream.channels().list().stream())
            .filter(channel -> channel.type() == ChannelType.EEG)
            .map(Channel::name)
            .filter(
                eeg ->
                    Optional.ofNullable(rows.get(Names.channelKey(eeg)))
                        .filter(row -> cell(table, row, "type").equalsIgnoreCase("EEG"))
                        .isPresent());
    return recording
        .withStreams(streams)
        .declaringEeg(Stream.concat(recording.declaredEeg().stream(), statedEeg).toList());
  }

  /** Source, detector and wavelength, which identify an fNIRS channel whatever its name. */
  private static String lightPath(Channel channel) {
    Optics optics = channel.optics();
    return optics == null
        ? channel.name()
        : lightPath(
            optics.source(),
            optics.detector(),
            channel.type() == ChannelType.HBO || channel.type() == ChannelType.HBR
                ? channel.type().name()
                : Numbers.full(optics.wavelength()));
  }

  /** Optodes are labelled as S1 and D2 or Tx1 and Rx2, in their own columns or else in the name. */
  private static Optional<String> lightPath(TextTable table, int row) {
    String type = cell(table, row, "type").toUpperCase(Locale.ROOT);
    String light =
        type.matches("NIRSCWHB[OR]")
            ? type.substring("NIRSCW".length())
            : Numbers.full(Numbers.parse(cell(table, row, "wavelength_nominal")));
    return Stream.of(
            cell(table, row, "source") + "-" + cell(table, row, "detector"),
            cell(table, row, "name"))
        .map(OPTODES::matcher)
        .filter(Matcher::matches)
        .findFirst()
        .map(
            pair ->
                lightPath(Integer.parseInt(pair.group(1)), Integer.parseInt(pair.group(2)), light));
  }

  private static String lightPath(int source, int detector, String light) {
    return source + "\t" + detector + "\t" + light;
  }

  private static ChannelType type(String stated, ChannelType stored) {
    return switch (Names.labelKey(stated).replace(".", "").toUpperCase(Locale.ROOT)) {
      case "", "NA", "NAN", "NULL" -> stored;
      case "EEG" -> ChannelType.EEG;
      case "EOG", "HEOG", "VEOG" -> ChannelType.EOG;
      case "EMG" -> ChannelType.EMG;
      case "ECG" -> ChannelType.ECG;
      case "TRIG" -> ChannelType.TRIGGER;
      default -> ChannelType.MISC;
    };
  }

  /** Empty where the table has no such column, or says n/a. */
  private static String cell(TextTable table, int row, String column) {
    return table.find(column).stream()
        .mapToObj(index -> table.text(row, index))
        .filter(text -> !TextTable.isNotApplicable(text))
        .findFirst()
        .orElse("");
  }

  private NamedPositions electrodes(Path file) {
    String space = FileName.of(file).entities().getOrDefault("space", "");
    String frame =
        all("coordsystem.json").reversed().stream()
            .filter(json -> FileName.of(json).entities().getOrDefault("space", "").equals(space))
            .map(json -> Json.read(json).field("EEGCoordinateSystem").text())
            .findFirst()
            .orElse(space);
    TextTable table = TextTable.readVerbatim(file);
    Map<String, Position> points = new LinkedHashMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      Position point =
          new Position(
              table.number(row, table.column("x")),
              table.number(row, table.column("y")),
              Numbers.parse(cell(table, row, "z")));
      points.put(
          table.text(row, table.column("name")),
          NOSE_FIRST.matcher(frame).matches()
              ? new Position(-point.y(), point.x(), point.z())
              : point);
    }
    return NamedPositions.fitted(points);
  }

  /** The table takes the place of the file's own events. */
  private Recording withEventTable(Recording recording, TextTable table) {
    List<Event> events = new ArrayList<>();
    Window extent = recording.stream().timeline().extent();
    int onsets = table.column("onset");
    for (int i = 0; i < table.rows().size(); i++) {
      int row = i;
      double onset = table.number(row, onsets);
      double duration = Numbers.parse(cell(table, row, "duration"));
      String labelColumn =
          LABEL_COLUMNS.stream()
              .filter(column -> !cell(table, row, column).isEmpty())
              .findFirst()
              .orElse("");
      Map<String, String> attributes = new LinkedHashMap<>();
      table.header().stream()
          .filter(
              column ->
                  !List.of("", "onset", "duration", "sample", labelColumn)
                          .contains(column.toLowerCase(Locale.ROOT))
                      && !cell(table, row, column).isEmpty())
          .forEach(
              column ->
                  attributes.put(
                      column.equalsIgnoreCase("value") ? "value" : column,
                      cell(table, row, column)));
      if (onset >= extent.start() - 0.5 / recording.rate() && onset <= extent.end()) {
        events.add(
            new Event(
                onset,
                duration > 0 ? duration : 0,
                labelColumn.isEmpty() ? "event" : cell(table, row, labelColumn),
                new Factors(attributes)));
      }
    }
    if (events.size() < table.rows().size()) {
      notes.add(
          "left out: "
              + Numbers.count(table.rows().size() - events.size(), "row")
              + " of "
              + table.file().getFileName()
              + " with no onset inside the recording");
    }
    noteLikeLabels(events, table);
    if (table.rows().isEmpty()) {
      return recording;
    }
    List<Double> cuts =
        events.stream().filter(event -> Export.isBoundary(event.label())).map(Event::time).toList();
    return recording
        .withEvents(events)
        .withStreams(
            recording.streams().stream()
                .map(
                    stream ->
                        stream.withSamples(
                            stream.channels(), stream.timeline().cutAt(cuts), stream.samples()))
                .toList());
  }

  /** They may be two stimuli, as A and a, so they stay apart. */
  private void noteLikeLabels(List<Event> events, TextTable table) {
    Map<String, String> spellings = new HashMap<>();
    for (String label : events.stream().map(Event::label).distinct().toList()) {
      String like = spellings.putIfAbsent(Names.labelKey(label.replaceFirst("\\.$", "")), label);
      if (like != null) {
        notes.add(
            table.file().getFileName()
                + " has both \""
                + like
                + "\" and \""
                + label
                + "\", which are two events; if they are one, join them with rename-events");
      }
    }
  }
}
