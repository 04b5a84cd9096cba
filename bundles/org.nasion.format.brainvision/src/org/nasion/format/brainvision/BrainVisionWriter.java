package org.nasion.format.brainvision;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Position;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.Companions;
import org.nasion.core.format.Export;
import org.nasion.core.format.NamedPositions;

/** Writes version 1.0 of the core data format, which every reader knows. */
final class BrainVisionWriter {
  private BrainVisionWriter() {}

  /** The header comes last, so that it never names files that are not there. */
  static List<String> write(Export export, Path file) {
    String stem = Companions.stem(file);
    String common = "\r\n\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile=" + stem + ".eeg\r\n";
    WholeFile.write(
        file.resolveSibling(stem + ".eeg"), out -> BinarySamples.writeFloats(export.stream(), out));
    WholeFile.write(
        file.resolveSibling(stem + ".vmrk"),
        "Brain Vision Data Exchange Marker File, Version 1.0"
            + common
            + "\r\n[Marker Infos]\r\n"
            + markers(export));
    WholeFile.write(
        file,
        "Brain Vision Data Exchange Header File Version 1.0"
            + common
            + "MarkerFile="
            + stem
            + ".vmrk\r\n"
            + header(export));
    export.noteBadChannelsLost();
    export.noteAttributesLost();
    return export.notes();
  }

  private static String header(Export export) {
    SignalStream stream = export.stream();
    List<Channel> channels = stream.channels().list();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "DataFormat=BINARY",
                "DataOrientation=MULTIPLEXED",
                "NumberOfChannels=" + channels.size(),
                "DataPoints=" + stream.length(),
                "SamplingInterval="
                    + BigDecimal.valueOf(1e6 / stream.rate())
                        .stripTrailingZeros()
                        .toPlainString()));
    if (export.recording().epochStart().isPresent()) {
      lines.addAll(
          List.of(
              "SegmentationType=MARKERBASED",
              "SegmentDataPoints=" + stream.timeline().segments().getFirst().count()));
    }
    lines.addAll(
        List.of("", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32", "", "[Channel Infos]"));
    for (int i = 0; i < channels.size(); i++) {
      lines.add(
          "Ch"
              + (i + 1)
              + "="
              + field(channels.get(i).name())
              + ",,1,"
              + (channels.get(i).unit().isEmpty() ? "n/a" : field(channels.get(i).unit())));
    }
    if (Export.hasOwnPositions(stream.channels())) {
      lines.addAll(List.of("", "[Coordinates]"));
      for (int i = 0; i < channels.size(); i++) {
        Position position = channels.get(i).position();
        lines.add(
            "Ch"
                + (i + 1)
                + "="
                + (position == null
                    ? "0,0,0"
                    : "1," + angles(NamedPositions.withLowRing(position))));
      }
    }
    return String.join("\r\n", lines) + "\r\n";
  }

  /** Theta is negative on the left, so that phi stays within a right angle of the ear. */
  private static String angles(Position point) {
    double side = point.x() < 0 ? -1 : 1;
    return String.format(
        Locale.ROOT,
        "%.3f,%.3f",
        side * Math.toDegrees(Math.acos(point.z())),
        Math.toDegrees(Math.atan2(side * point.y(), side * point.x())));
  }

  private static String markers(Export export) {
    record Marker(String type, String label, long sample, long points) {}
    SignalStream stream = export.stream();
    List<Marker> markers = new ArrayList<>();
    OptionalDouble epochStart = export.recording().epochStart();
    long zero = TimeAxis.nearest(-epochStart.orElse(1), stream.rate());
    for (Segment segment : stream.timeline().segments()) {
      markers.add(new Marker("New Segment", "", segment.first(), 1));
      if (epochStart.isPresent() && zero >= 0 && zero < segment.count()) {
        markers.add(new Marker("Time 0", "", segment.first() + zero, 1));
      }
    }
    if (epochStart.isPresent() && markers.size() == stream.timeline().segments().size()) {
      export
          .notes()
          .add("the epochs do not reach time 0, so their times now count from their first sample");
    }
    boolean between = false;
    for (Export.Mark mark : export.marks()) {
      String label = mark.event().label();
      long sample = stream.timeline().sampleAt(mark.event().time()).orElseThrow();
      between |= Math.abs(mark.position() - sample) > 0.01;
      String type =
          label.matches("S *\\d+")
              ? "Stimulus"
              : label.matches("R *\\d+")
                  ? "Response"
                  : label.startsWith(Export.BAD) ? "Bad Interval" : "Comment";
      if (!(epochStart.isPresent() && label.equals("Time 0"))) {
        markers.add(
            new Marker(
                type,
                field(label),
                sample,
                Math.max(1, TimeAxis.nearest(mark.event().duration(), stream.rate()))));
      }
    }
    if (between) {
      export.notes().add("events that lay between samples were moved to the nearest");
    }
    markers.sort(Comparator.comparingLong(Marker::sample));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < markers.size(); i++) {
      Marker marker = markers.get(i);
      text.append(
          "Mk"
              + (i + 1)
              + "="
              + marker.type()
              + ","
              + marker.label()
              + ","
              + (marker.sample() + 1)
              + ","
              + marker.points()
              + ",0\r\n");
    }
    return text.toString();
  }

  private static String field(String text) {
    return text.replace(",", "\\1").replaceAll("\\R", " ");
  }
}
