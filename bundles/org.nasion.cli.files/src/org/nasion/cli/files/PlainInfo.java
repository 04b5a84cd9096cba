package org.nasion.cli.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.NamedPositions;

/** What {@code info} found, for people. */
final class PlainInfo {
  private static final int WIDTH = 100;
  private static final int MOST_LABELS = 30;
  private static final int LONGEST_LABEL = 40;

  private final List<String> lines = new ArrayList<>();

  private PlainInfo(String title) {
    lines.add(title);
  }

  static String of(Path file, String format, Recording recording, boolean stats) {
    PlainInfo info = new PlainInfo(file + " (" + format + ")");
    for (SignalStream stream : recording.streams()) {
      info.stream(stream, recording.epochStart());
      if (stats) {
        info.statistics(stream);
      }
    }
    info.events(recording.events());
    recording
        .attachment("ica")
        .ifPresent(
            ica ->
                info.lines.addAll(
                    List.of(
                        "",
                        "ICA weights: "
                            + Numbers.count(ica.matrix("unmixing").length, "component"))));
    return info.finish(recording.notes());
  }

  static String of(Path file, NamedPositions located) {
    PlainInfo info =
        new PlainInfo(file + ": " + Numbers.count(located.positions().size(), "position"));
    info.wrapped(String.join(", ", located.positions().keySet()));
    return info.finish(located.notes());
  }

  static String of(Path folder, List<Dataset.Entry> entries) {
    PlainInfo info = new PlainInfo(folder + ": " + Numbers.count(entries.size(), "recording"));
    info.table(
        entries.stream()
            .map(
                entry ->
                    List.of(
                        folder.relativize(entry.file()).toString(),
                        entry.factors().with(entry.facts()).toString()))
            .toList());
    return info.finish(List.of());
  }

  private void stream(SignalStream stream, OptionalDouble epochStart) {
    List<Segment> segments = stream.timeline().segments();
    Channels channels = stream.channels();
    String length =
        epochStart.isPresent() && !segments.isEmpty()
            ? Numbers.count(segments.size(), "epoch")
                + " of "
                + Numbers.count(segments.getFirst().count(), "sample")
                + ", from "
                + Numbers.brief(epochStart.getAsDouble())
                + " s"
            : duration(stream.length() / stream.rate())
                + " ("
                + Numbers.count(stream.length(), "sample")
                + ")"
                + (segments.size() > 1 ? " in " + segments.size() + " unbroken parts" : "");
    lines.addAll(
        List.of(
            "",
            "Stream "
                + stream.name()
                + ": "
                + Numbers.count(channels.size(), "channel")
                + " at "
                + Numbers.full(Math.rint(stream.rate() * 1e5) / 1e5)
                + " Hz, "
                + length));
    channels.list().stream()
        .collect(
            Collectors.groupingBy(
                channel ->
                    channel.type() + (channel.unit().isEmpty() ? "" : " in " + channel.unit()),
                LinkedHashMap::new,
                Collectors.mapping(Channel::name, Collectors.toList())))
        .forEach(
            (kind, names) -> wrapped(names.size() + " " + kind + ": " + String.join(", ", names)));
    int[] unplaced =
        channels.where(channel -> channel.type() == ChannelType.EEG && channel.position() == null);
    int[] bad = channels.where(Channel::bad);
    DoubleSummaryStatistics distances =
        channels.list().stream()
            .flatMap(channel -> Stream.ofNullable(channel.optics()))
            .mapToDouble(optics -> 1000 * optics.distance())
            .filter(Double::isFinite)
            .summaryStatistics();
    if (unplaced.length > 0) {
      wrapped("no position: " + Names.list(channels.subset(unplaced).names()));
    }
    if (bad.length > 0) {
      wrapped("marked as bad: " + Names.list(channels.subset(bad).names()));
    }
    if (distances.getCount() > 0) {
      wrapped(
          "from source to detector: "
              + Numbers.brief(distances.getMin())
              + " to "
              + Numbers.brief(distances.getMax())
              + " mm");
    }
  }

  private void statistics(SignalStream stream) {
    List<Statistics> all = Statistics.of(stream);
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("channel", "mean", "sd", "min", "max", "unit", "")));
    for (int i = 0; i < all.size(); i++) {
      Statistics one = all.get(i);
      Channel channel = stream.channels().get(i);
      rows.add(
          Stream.of(
                  Stream.of(channel.name()),
                  DoubleStream.of(one.mean(), one.sd(), one.min(), one.max())
                      .mapToObj(value -> Double.isFinite(value) ? Numbers.brief(value) : ""),
                  Stream.of(
                      channel.unit(),
                      one.missing() > 0 ? one.missing() + " missing" : one.sd() == 0 ? "flat" : ""))
              .flatMap(cells -> cells)
              .toList());
    }
    lines.add("");
    table(rows);
  }

  private void events(List<Event> events) {
    lines.addAll(
        List.of("", events.isEmpty() ? "No events" : Numbers.count(events.size(), "event")));
    Map<String, List<Event>> byLabel = events.stream().collect(Collectors.groupingBy(Event::label));
    table(
        byLabel.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(Names.NATURAL_ORDER))
            .limit(MOST_LABELS)
            .map(
                entry ->
                    List.of(
                        entry.getKey().length() > LONGEST_LABEL
                            ? entry.getKey().substring(0, LONGEST_LABEL) + "..."
                            : entry.getKey(),
                        String.valueOf(entry.getValue().size()),
                        (entry.getValue().size() > 1 ? "first " : "")
                            + "at "
                            + Numbers.brief(entry.getValue().getFirst().time())
                            + " s"))
            .toList());
    if (byLabel.size() > MOST_LABELS) {
      lines.add("  and " + (byLabel.size() - MOST_LABELS) + " more labels, which --json lists");
    }
    List<String> attributes =
        events.stream().flatMap(event -> event.attributes().names().stream()).distinct().toList();
    if (!attributes.isEmpty()) {
      wrapped("with the attributes " + Names.list(attributes));
    }
  }

  private static String duration(double seconds) {
    long whole = Math.round(seconds);
    return seconds < 120
        ? Numbers.brief(seconds) + " s"
        : whole < 7200
            ? whole / 60 + " min " + whole % 60 + " s"
            : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  private void table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.isEmpty() ? 0 : rows.getFirst().size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    rows.forEach(
        row ->
            lines.add(
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            "  "
                                + row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining())
                    .stripTrailing()));
  }

  private void wrapped(String text) {
    lines.add(" ");
    for (String word :
        text.split(
            text.contains(": ") && text.contains(", ") && !text.contains("; ")
                ? "(?<=[,:]) "
                : " ")) {
      String line = lines.removeLast();
      lines.addAll(
          line.length() + word.length() < WIDTH || line.isBlank()
              ? List.of(line + " " + word)
              : List.of(line, "    " + word));
    }
  }

  /** A file's own text must not steer the terminal. */
  private String finish(List<String> notes) {
    if (!notes.isEmpty()) {
      lines.addAll(List.of("", "Repaired or assumed"));
      notes.forEach(this::wrapped);
    }
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ") + "\n")
        .collect(Collectors.joining());
  }
}
