package org.nasion.format.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.format.EeglabAxes;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.StoredUnit;

/** The channels as EEGLAB and ERPLAB describe them, both ways. */
public final class Chanlocs {
  /** In mm, as in EEGLAB's own templates. */
  private static final double HEAD_RADIUS = 85;

  private Chanlocs() {}

  /** From a structure with the fields chanlocs and, perhaps, chaninfo. */
  public static Channels read(MatValue set, int count, List<String> notes) {
    List<MatValue> entries = set.field("chanlocs").items();
    if (entries.size() != count) {
      notes.add(
          "the set describes "
              + entries.size()
              + " of its "
              + count
              + " channels, so they are numbered");
      return Channels.of(
          IntStream.rangeClosed(1, count).mapToObj(number -> "Ch" + number).toArray(String[]::new));
    }
    String nose = set.field("chaninfo").field("nosedir").text();
    Map<String, Position> points = new LinkedHashMap<>();
    List<Channel> channels = new ArrayList<>();
    for (MatValue entry : entries) {
      String unit = entry.field("unit").text();
      Channel channel = Channel.of(entry.field("labels").text().strip());
      channel =
          channel.withUnit(
              unit.isEmpty() || StoredUnit.of(unit).isVoltage()
                  ? Channel.MICROVOLT
                  : StoredUnit.of(unit).name());
      // Importers call every channel EEG, so a name such as EOG1 says more.
      channels.add(
          channel.withType(
              ChannelType.stated(entry.field("type").text())
                  .filter(type -> type != ChannelType.EEG && !type.isOptical())
                  .orElse(ChannelType.guess(channel.name(), channel.unit()))));
      Position point = EeglabAxes.point(field -> entry.field(field).number());
      points.put(
          channel.name(),
          switch (nose) {
            case "+Y" -> new Position(point.y(), -point.x(), point.z());
            case "-X" -> new Position(-point.x(), -point.y(), point.z());
            case "-Y" -> new Position(-point.y(), point.x(), point.z());
            default -> point;
          });
    }
    points.remove("");
    NamedPositions located = NamedPositions.fitted(points);
    notes.addAll(located.notes());
    return located.attachTo(new Channels(channels));
  }

  /** The names of the channels whose type is given as EEG. */
  public static List<String> declaredEeg(MatValue set) {
    return set.field("chanlocs").items().stream()
        .filter(entry -> entry.field("type").text().strip().equalsIgnoreCase("EEG"))
        .map(entry -> entry.field("labels").text().strip())
        .toList();
  }

  public static MatValue of(Channels channels) {
    boolean microvolts =
        channels.list().stream().allMatch(channel -> channel.unit().equals(Channel.MICROVOLT));
    return MatValue.ofStructures(
        channels.list().stream()
            .map(
                channel -> {
                  Map<String, MatValue> entry = new LinkedHashMap<>();
                  entry.put("labels", new MatValue.Text(channel.name()));
                  entry.put(
                      "type",
                      new MatValue.Text(
                          channel.type() == ChannelType.TRIGGER
                              ? "STIM"
                              : channel.type().isOptical() ? "MISC" : channel.type().name()));
                  Position position = channel.position();
                  double[] fields =
                      position == null ? new double[0] : EeglabAxes.fieldsOf(position, HEAD_RADIUS);
                  for (int i = 0; i < EeglabAxes.FIELDS.size(); i++) {
                    entry.put(
                        EeglabAxes.FIELDS.get(i),
                        i < fields.length ? MatValue.of(fields[i]) : MatValue.EMPTY);
                  }
                  if (!microvolts) {
                    entry.put(
                        "unit",
                        new MatValue.Text(channel.unit().isEmpty() ? "n/a" : channel.unit()));
                  }
                  return entry;
                })
            .toList());
  }
}
