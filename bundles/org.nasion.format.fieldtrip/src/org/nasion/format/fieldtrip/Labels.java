package org.nasion.format.fieldtrip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Samples;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.StoredUnit;
import org.nasion.format.mat.MatValue;

/**
 * The channels of a FieldTrip structure.
 *
 * @param gains for each channel, what a stored number is multiplied by
 * @param declaredEeg the names that the structure or its header calls EEG
 */
record Labels(Channels channels, double[] gains, List<String> declaredEeg) {
  /** The coordinate systems whose x runs to the nose, and y to the left. */
  private static final Set<String> NOSE_FIRST = Set.of("ctf", "4d", "bti", "eeglab", "als");

  static Labels of(MatValue data, List<String> notes) {
    List<String> names = texts(data.field("label"));
    Channels.requireCount(names.size());
    Map<String, String> units = byName(data, "chanunit");
    Map<String, String> types = byName(data, "chantype");
    List<Channel> channels = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    double[] gains = new double[names.size()];
    boolean assumed = false;
    for (String name : names) {
      StoredUnit unit = StoredUnit.of(units.getOrDefault(name, ""));
      Optional<ChannelType> stated = ChannelType.stated(types.getOrDefault(name, ""));
      assumed |= unit.name().isEmpty();
      gains[channels.size()] = unit.factor();
      Channel channel = unit.name().isEmpty() ? Channel.of(name) : unit.channel(name);
      if (stated.equals(Optional.of(ChannelType.EEG))) {
        declared.add(name);
      }
      channels.add(stated.filter(type -> !type.isBrain()).map(channel::withType).orElse(channel));
    }
    if (assumed) {
      notes.add("µV is assumed where the file states no unit");
    }
    NamedPositions fitted = NamedPositions.fitted(points(data.field("elec")));
    notes.addAll(fitted.notes());
    return new Labels(fitted.attachTo(new Channels(channels)), gains, declared);
  }

  /** The header describes the file that was imported, whose channels may since have changed. */
  private static Map<String, String> byName(MatValue data, String field) {
    Map<String, String> found = new HashMap<>();
    for (MatValue holder : List.of(data.field("hdr"), data)) {
      List<String> names = texts(holder.field("label"));
      List<String> values = texts(holder.field(field));
      for (int i = 0; i < values.size() && values.size() == names.size(); i++) {
        found.put(names.get(i), values.get(i));
      }
    }
    return found;
  }

  private static Map<String, Position> points(MatValue electrodes) {
    List<String> names = texts(electrodes.field("label"));
    double[][] rows =
        Stream.of("chanpos", "elecpos", "pnt")
            .map(field -> electrodes.field(field).rows())
            .filter(
                found -> found.length > 0 && found.length == names.size() && found[0].length == 3)
            .findFirst()
            .orElse(new double[0][]);
    boolean turned =
        NOSE_FIRST.contains(electrodes.field("coordsys").text().toLowerCase(Locale.ROOT));
    Map<String, Position> points = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      points.put(
          names.get(i),
          turned ? new Position(-row[1], row[0], row[2]) : new Position(row[0], row[1], row[2]));
    }
    return points;
  }

  private static List<String> texts(MatValue cell) {
    return cell instanceof MatValue.Text(String text)
        ? List.of(text.strip())
        : cell.items().stream().map(item -> item.text().strip()).toList();
  }

  /** Samples as stored, brought to the channels' units. */
  Samples scaled(Samples stored) {
    return (start, count) -> {
      Block block = stored.read(start, count);
      float[] values = block.values();
      for (int channel = 0; channel < gains.length; channel++) {
        for (int i = channel; gains[channel] != 1 && i < values.length; i += gains.length) {
          values[i] = (float) (values[i] * gains[channel]);
        }
      }
      return block;
    };
  }
}
