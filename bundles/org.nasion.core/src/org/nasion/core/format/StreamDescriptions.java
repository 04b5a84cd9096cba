package org.nasion.core.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.text.XmlElement;

/** A stream's channels, to and from the XML header that Lab Streaming Layer and XDF share. */
public final class StreamDescriptions {
  private static final Set<ChannelType> VOLTAGES =
      Set.of(ChannelType.EEG, ChannelType.EOG, ChannelType.EMG, ChannelType.ECG);

  private StreamDescriptions() {}

  /** As many as the stream has channels, whatever number its header describes. */
  public static List<XmlElement> entries(XmlElement info, int count, List<String> notes) {
    List<XmlElement> described = info.child("desc").child("channels").all("channel");
    if (!described.isEmpty() && described.size() != count) {
      notes.add(
          info.text("name")
              + " describes "
              + described.size()
              + " channels but has "
              + count
              + "; they were matched in order, so check the names");
    }
    return IntStream.range(0, count)
        .mapToObj(
            i -> i < described.size() ? described.get(i) : new XmlElement("channel", "", List.of()))
        .toList();
  }

  public static String label(List<XmlElement> entries, int index) {
    return Stream.of("label", "name")
        .map(entries.get(index)::text)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("Ch" + (index + 1));
  }

  public static double[] gains(List<XmlElement> entries) {
    return entries.stream().mapToDouble(entry -> unit(entry).factor()).toArray();
  }

  public static Channels channels(XmlElement info, List<XmlElement> entries, List<String> notes) {
    List<Channel> channels = new ArrayList<>();
    Map<String, Position> points = new LinkedHashMap<>();
    StreamOptodes optodes = new StreamOptodes(info, entries);
    boolean assumed = false;
    for (int i = 0; i < entries.size(); i++) {
      XmlElement entry = entries.get(i);
      String name = label(entries, i);
      String unit = unit(entry).name();
      ChannelType type =
          stated(info, entry)
              .orElse(unit.equals(Channel.MICROVOLT) ? ChannelType.EEG : ChannelType.MISC);
      // Amplifiers' programs call every channel EEG, so a name such as EOG1 says more.
      type = type == ChannelType.EEG ? ChannelType.guess(name, Channel.MICROVOLT) : type;
      if (entry.text("unit").isEmpty() && VOLTAGES.contains(type)) {
        unit = Channel.MICROVOLT;
        assumed = true;
      }
      Channel channel = Channel.of(name, type, unit).withBad(entry.text("status").equals("bad"));
      if (type.isOptical()) {
        channel = channel.withOptics(optodes.of(entry));
      }
      channels.add(channel);
      points.put(name, StreamOptodes.point(entry.child("location")));
    }
    if (assumed) {
      notes.add(info.text("name") + " states no unit, so µV is assumed");
    }
    NamedPositions located = NamedPositions.fitted(points);
    notes.addAll(located.notes());
    return located.attachTo(new Channels(channels));
  }

  /** The names of the channels that the header itself calls EEG. */
  public static List<String> declaredEeg(XmlElement info, List<XmlElement> entries) {
    return IntStream.range(0, entries.size())
        .filter(i -> stated(info, entries.get(i)).equals(Optional.of(ChannelType.EEG)))
        .mapToObj(i -> label(entries, i))
        .toList();
  }

  /**
   * For a live stream, whose values are still to come: its channels, of which only those are EEG
   * whose names show it. Amplifiers' programs call every channel EEG.
   */
  public static Channels liveChannels(XmlElement info, List<XmlElement> entries) {
    return new EegEvidence(channels(info, entries, new ArrayList<>()), List.of())
        .decide(Set.of(), false);
  }

  /** EEG, NIRS or Misc. */
  public static String contentType(Channels channels) {
    return channels.where(channel -> channel.type() == ChannelType.EEG).length > 0
        ? "EEG"
        : channels.where(channel -> channel.type().isOptical()).length > 0 ? "NIRS" : "Misc";
  }

  public static String xml(Channels channels) {
    boolean placed = Export.hasOwnPositions(channels);
    StringBuilder xml = new StringBuilder();
    for (Channel channel : channels.list()) {
      Position position = channel.position();
      Optics optics = channel.optics();
      xml.append("<channel>")
          .append(tag("label", channel.name()))
          .append(tag("type", channel.type().name()))
          .append(
              tag(
                  "unit",
                  channel.unit().equals(Channel.MICROVOLT)
                      ? "microvolts"
                      : channel.unit().isEmpty() ? "none" : channel.unit()))
          .append(channel.bad() ? tag("status", "bad") : "")
          .append(
              placed && position != null
                  ? xml("location", NamedPositions.withLowRing(position))
                  : "");
      if (optics != null) {
        xml.append(tag("source", optics.source()))
            .append(tag("detector", optics.detector()))
            .append(tag("wavelen", optics.wavelength()))
            .append(xml("source_location", optics.sourceAt()))
            .append(xml("detector_location", optics.detectorAt()));
      }
      xml.append("</channel>");
    }
    return "<desc><channels>" + xml + "</channels></desc>";
  }

  public static String tag(String name, Object value) {
    return "<" + name + ">" + XmlElement.escaped(value.toString()) + "</" + name + ">";
  }

  private static String xml(String name, Position point) {
    return "<"
        + name
        + ">"
        + tag("X", point.x())
        + tag("Y", point.y())
        + tag("Z", point.z())
        + "</"
        + name
        + ">";
  }

  /** MNE-LSL gives a power of ten, which for a voltage is one of volts. */
  private static StoredUnit unit(XmlElement entry) {
    String unit = entry.text("unit");
    if (!unit.matches("0|-[369]")) {
      return StoredUnit.of(unit);
    }
    return ChannelType.stated(entry.text("type")).filter(VOLTAGES::contains).isPresent()
        ? new StoredUnit(Channel.MICROVOLT, Math.pow(10, Integer.parseInt(unit) + 6))
        : StoredUnit.of("");
  }

  /** A channel's own word comes before its stream's. */
  private static Optional<ChannelType> stated(XmlElement info, XmlElement entry) {
    if (entry.text("measure").equalsIgnoreCase("Phase")) {
      return Optional.of(ChannelType.MISC);
    }
    return ChannelType.stated(entry.text("type")).or(() -> ChannelType.stated(info.text("type")));
  }
}
