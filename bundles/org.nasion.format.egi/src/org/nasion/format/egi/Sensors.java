package org.nasion.format.egi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.History;
import org.nasion.core.data.Position;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.StoredUnit;
import org.nasion.core.text.XmlElement;

/**
 * The channels of one signal file.
 *
 * @param gains for each channel, what a stored number is multiplied by
 */
record Sensors(Channels channels, double[] gains, History history) {
  /** In a layout, the types of a recording electrode and of the reference. */
  private static final Set<String> RECORDED = Set.of("0", "1");

  private static final Map<String, String> LANDMARKS =
      Map.of("2002", "nasion", "2011", "LPA", "2010", "RPA");

  static Sensors of(MffFolder folder, String signal, int count, List<String> notes) {
    XmlElement info = folder.xml(signal.replace("signal", "info").replace(".bin", ".xml"));
    XmlElement kind = info.child("generalInformation").child("fileDataType");
    if (Stream.of("Spectral", "JTF", "sourceData").anyMatch(other -> !kind.all(other).isEmpty())) {
      throw InputException.inFile(
          folder.path().resolve(signal),
          "it holds spectra or sources, and no signal at electrodes; name the recording that it was made from");
    }
    double[] gains = calibration(info, count);
    boolean eeg = kind.all("PNSData").isEmpty();
    Channels channels = eeg ? electrodes(folder, count, notes) : physiology(folder, gains, notes);
    XmlElement filter = info.child("hardwareFilterAdjusted");
    double delay = Numbers.parse(filter.attribute("shiftMicroseconds")) / 1000;
    if (eeg && filter.text().equals("false") && delay > 0) {
      notes.add(
          "the file says that the amplifier's filter delay of "
              + Numbers.brief(delay)
              + " ms was not corrected, so the EEG is that late; allow for it unless the events' own delay already does");
    }
    return new Sensors(
        channels,
        gains,
        kind.child("EEG").text("montageName").equalsIgnoreCase("Average Reference")
            ? History.AS_RECORDED.withReference("average").losingRank(1)
            : History.AS_RECORDED);
  }

  private static double[] calibration(XmlElement info, int count) {
    double[] gains = BinarySamples.unitGains(count);
    List<XmlElement> entries =
        info.child("calibrations").all("calibration").stream()
            .filter(calibration -> calibration.text("type").equals("GCAL"))
            .findFirst()
            .map(calibration -> calibration.child("channels").all("ch"))
            .orElse(List.of());
    for (XmlElement entry : entries) {
      double number = Numbers.parse(entry.attribute("n"));
      double gain = Numbers.parse(entry.text());
      if (number >= 1 && number <= count && Double.isFinite(gain)) {
        gains[(int) number - 1] = gain;
      }
    }
    return gains;
  }

  private static Channels electrodes(MffFolder folder, int count, List<String> notes) {
    List<XmlElement> placed =
        folder.xml("coordinates.xml").child("sensorLayout").child("sensors").all("sensor");
    List<XmlElement> recorded =
        Stream.of(folder.xml("sensorLayout.xml").child("sensors").all("sensor"), placed)
            .map(all -> all.stream().filter(one -> RECORDED.contains(one.text("type"))).toList())
            // A file may leave out the reference, which is listed last.
            .filter(
                all ->
                    all.size() == count
                        || all.size() == count + 1 && all.getLast().text("type").equals("1"))
            .findFirst()
            .orElse(List.of());
    if (recorded.isEmpty()) {
      notes.add(
          "no layout describes its " + Numbers.count(count, "channel") + ", so they are numbered");
      return Channels.of(
          IntStream.rangeClosed(1, count).mapToObj(i -> "E" + i).toArray(String[]::new));
    }
    Map<String, String> names = new LinkedHashMap<>();
    List<Channel> channels = new ArrayList<>();
    for (XmlElement sensor : recorded.subList(0, count)) {
      String name =
          sensor.text("name").isEmpty() ? "E" + sensor.text("number") : sensor.text("name");
      names.put(sensor.text("number"), name);
      channels.add(Channel.of(name));
    }
    Map<String, Position> points = new LinkedHashMap<>();
    for (XmlElement sensor : placed) {
      String name =
          names.getOrDefault(sensor.text("number"), LANDMARKS.get(sensor.text("identifier")));
      if (name != null) {
        points.put(
            name,
            new Position(
                Numbers.parse(sensor.text("x")),
                Numbers.parse(sensor.text("y")),
                Numbers.parse(sensor.text("z"))));
      }
    }
    NamedPositions fitted = NamedPositions.fitted(points);
    notes.addAll(fitted.notes());
    return fitted.attachTo(new Channels(channels));
  }

  /** Multiplies each gain by its unit's factor. */
  private static Channels physiology(MffFolder folder, double[] gains, List<String> notes) {
    List<XmlElement> sensors = folder.xml("pnsSet.xml").child("sensors").all("sensor");
    if (sensors.size() != gains.length) {
      notes.add("pnsSet.xml does not describe the physiological channels, so they are numbered");
      return new Channels(
          IntStream.rangeClosed(1, gains.length)
              .mapToObj(i -> Channel.of("PNS" + i, ChannelType.MISC, ""))
              .toList());
    }
    List<Channel> channels = new ArrayList<>();
    for (XmlElement sensor : sensors) {
      StoredUnit unit = StoredUnit.of(sensor.text("unit"));
      gains[channels.size()] *= unit.factor();
      ChannelType type =
          ChannelType.stated(sensor.text("sensorType"))
              .orElse(ChannelType.guess(sensor.text("name"), ""));
      channels.add(Channel.of(sensor.text("name"), type, unit.name()));
    }
    return new Channels(channels);
  }
}
