package org.nasion.format.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Tiles;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.Export;
import org.nasion.core.text.Csv;

/**
 * Writes one sample in each row: .csv and .tsv with a column of times, and others with the rate as
 * a title.
 */
final class TextWriter {
  private TextWriter() {}

  static List<String> write(Export export, Path file) {
    SignalStream stream = export.stream();
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean timed = name.endsWith(".csv") || name.endsWith(".tsv");
    String separator = name.endsWith(".csv") ? "," : "\t";
    List<Map<Long, String>> markers = markerColumns(export);
    List<String> header = new ArrayList<>(timed ? List.of("time (s)") : List.of());
    stream
        .channels()
        .list()
        .forEach(
            channel ->
                header.add(
                    cell(
                        channel.unit().equals(Channel.MICROVOLT)
                                && Heading.of(channel.name()).unit().isEmpty()
                                && channel.type() != ChannelType.MISC
                            ? channel.name()
                            : channel.name()
                                + " ["
                                + (channel.unit().isEmpty() ? "n/a" : channel.unit())
                                + "]")));
    IntStream.range(0, markers.size())
        .forEach(i -> header.add(i == 0 ? "Marker" : "Marker" + (i + 1)));
    WholeFile.write(
        file,
        out -> {
          StringBuilder text =
              new StringBuilder(
                      timed
                          ? ""
                          : "Sampling rate: " + Numbers.full(stream.rate()) + " Hz\nUnit: µV\n")
                  .append(String.join(separator, header))
                  .append('\n');
          int step = Tiles.lengthFor(stream.channels().size());
          for (long start = 0; start < stream.length(); start += step) {
            Block block = stream.read(start, (int) Math.min(step, stream.length() - start));
            for (int row = 0; row < block.length(); row++) {
              text.append(timed ? Numbers.full((start + row) / stream.rate()) + separator : "");
              for (int channel = 0; channel < block.channels(); channel++) {
                text.append(channel == 0 ? "" : separator).append(block.get(channel, row));
              }
              for (Map<Long, String> column : markers) {
                text.append(separator).append(column.getOrDefault(start + row, ""));
              }
              text.append('\n');
            }
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            text.setLength(0);
          }
        });
    export.noteBadChannelsLost();
    export.noteAttributesLost();
    return export.notes();
  }

  /**
   * As many columns as it takes for no event to hide another, or to look like the one before it
   * held on.
   */
  private static List<Map<Long, String>> markerColumns(Export export) {
    Timeline timeline = export.stream().timeline();
    List<MarkerColumn.Marker> markers = new ArrayList<>();
    timeline.segments().stream()
        .skip(1)
        .forEach(segment -> markers.add(new MarkerColumn.Marker(segment.first(), Export.BOUNDARY)));
    List<Export.Mark> marks = export.marks();
    marks.forEach(
        mark ->
            markers.add(
                new MarkerColumn.Marker(
                    timeline.sampleAt(mark.event().time()).orElseThrow(),
                    cell(mark.event().label()))));
    if (marks.stream().anyMatch(mark -> mark.event().duration() > 0)) {
      export
          .notes()
          .add(
              "a text table holds no durations, so events and bad stretches keep only their onsets");
    }
    if (marks.stream().anyMatch(mark -> Numbers.parse(mark.event().label()) == 0)) {
      export.notes().add("events labelled 0 will not be read back, since 0 stands for no event");
    }
    List<Map<Long, String>> columns = new ArrayList<>();
    for (MarkerColumn.Marker marker : markers) {
      Predicate<Map<Long, String>> free =
          column ->
              !column.containsKey(marker.sample())
                  && !marker.label().equals(column.get(marker.sample() - 1));
      if (columns.stream().noneMatch(free)) {
        columns.add(new HashMap<>());
      }
      columns.stream().filter(free).findFirst().orElseThrow().put(marker.sample(), marker.label());
    }
    return columns;
  }

  private static String cell(String text) {
    return Csv.line(List.of(text.replaceAll("\\p{Cntrl}", " "))).stripTrailing();
  }
}
