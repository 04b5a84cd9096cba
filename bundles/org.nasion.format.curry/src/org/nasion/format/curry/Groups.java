package org.nasion.format.curry;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.StoredUnit;

/**
 * The channels of a recording, which Curry describes in groups: EEG, MEG and others.
 *
 * @param gains for each channel, what a stored number is multiplied by
 */
record Groups(Channels channels, double[] gains) {
  private static final String DEVICE = "DEVICE_PARAMETERS";
  private static final String OTHERS = "_OTHERS";

  /**
   * @param sensors the file with the labels and positions, which since Curry 8 is that of the
   *     parameters
   */
  static Groups of(Sections parameters, Sections sensors, int count, List<String> notes) {
    Map<Integer, Channel> byColumn = new HashMap<>();
    double[] gains = BinarySamples.unitGains(count);
    Map<String, Position> points = new LinkedHashMap<>();
    int next = 0;
    for (String section : parameters.keywords().keySet()) {
      if (!section.startsWith(DEVICE)) {
        continue;
      }
      String group = section.substring(DEVICE.length());
      StoredUnit unit = StoredUnit.of(parameters.text(section, "DataUnit"));
      List<String> labels = sensors.list("LABELS" + group);
      List<double[]> columns = parameters.numbers("CHAN_IN_FILE" + group, 1);
      List<double[]> places = unit.isVoltage() ? sensors.numbers("SENSORS" + group, 3) : List.of();
      double stated = Numbers.parse(parameters.text(section, "NumChanThisGroup"));
      int size = labels.isEmpty() && stated <= count ? (int) stated : labels.size();
      for (int i = 0; i < size; i++, next++) {
        // Column 0 stands for a channel that is described but was not stored.
        int column = i < columns.size() ? (int) columns.get(i)[0] - 1 : next;
        if (column >= count || byColumn.containsKey(column)) {
          throw sensors.fault("its labels do not fit the " + count + " channels of the recording");
        } else if (column >= 0) {
          Channel channel = unit.channel(i < labels.size() ? labels.get(i) : "Ch" + (column + 1));
          boolean noEeg = group.equals(OTHERS) && channel.type() == ChannelType.EEG;
          byColumn.put(column, noEeg ? channel.withType(ChannelType.MISC) : channel);
          gains[column] = unit.factor();
          if (places.size() == size) {
            // Curry's x runs to the left, and its y to the back.
            double[] place = places.get(i);
            points.put(channel.name(), new Position(-place[0], -place[1], place[2]));
          }
        }
      }
    }
    if (byColumn.size() < count || sensors.list("LABELS").isEmpty()) {
      notes.add(
          "some channels have no label, and are numbered; before Curry 8 the labels are in the .rs3 file");
    }
    NamedPositions fitted = NamedPositions.fitted(points);
    notes.addAll(fitted.notes());
    List<Channel> channels =
        IntStream.range(0, count)
            .mapToObj(i -> byColumn.getOrDefault(i, StoredUnit.of("").channel("Ch" + (i + 1))))
            .toList();
    return new Groups(fitted.attachTo(new Channels(channels)), gains);
  }

  /** The names of the channels in the groups of EEG. */
  List<String> eeg() {
    return channels.subset(channels.where(channel -> channel.type() == ChannelType.EEG)).names();
  }
}
