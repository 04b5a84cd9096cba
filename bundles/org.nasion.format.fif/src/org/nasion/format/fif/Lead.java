package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.format.Export;

/**
 * A channel as FIF describes it. Its power of ten is left out, since MNE-Python ignores it and
 * keeps every value in the plain SI unit.
 *
 * @param range a further factor of continuous samples, but not of epochs or averages
 * @param location in m: the electrode; or for fNIRS the middle, the source and the detector, and
 *     then the wavelength in nm
 */
record Lead(
    String name, int kind, int coil, int unit, double range, double gain, double[] location) {
  static final int NAME_BYTES = 15;

  private static final int BYTES = 96;
  private static final int LOCATION_VALUES = 12;
  private static final int EEG = 2;
  private static final int MISC = 502;
  private static final int FNIRS = 1100;
  private static final int VOLT = 107;
  private static final int MOLAR = 6;
  private static final int NO_UNIT = -1;

  private static final Map<ChannelType, Integer> KINDS =
      Map.of(
          ChannelType.EEG,
          EEG,
          ChannelType.TRIGGER,
          3,
          ChannelType.EOG,
          202,
          ChannelType.EMG,
          302,
          ChannelType.ECG,
          402);

  private static final Map<ChannelType, Integer> OPTICAL_COILS =
      Map.of(
          ChannelType.HBO,
          300,
          ChannelType.HBR,
          301,
          ChannelType.LIGHT,
          302,
          ChannelType.OPTICAL_DENSITY,
          303);

  /** The units that are taken as they are stored. */
  private static final Map<String, Integer> UNITS =
      Map.of(
          "m", 1, "s", 3, "rad", 7, "Hz", 101, "N", 102, "Pa", 103, "S", 110, "°C", 114, "V/m²",
          117, "px", 210);

  private static final Pattern LIGHT_PATH = Pattern.compile("S(\\d{1,6})_D(\\d{1,6})\\b.*");

  static Lead read(Tag tag) {
    ByteBuffer bytes = tag.bytes(BYTES);
    String name = new String(bytes.array(), 80, NAME_BYTES + 1, StandardCharsets.UTF_8);
    return new Lead(
        name.replaceFirst("(?s)\0.*", ""),
        bytes.getInt(8),
        bytes.getInt(20),
        bytes.getInt(72),
        bytes.getFloat(12),
        bytes.getFloat(16),
        IntStream.range(0, LOCATION_VALUES)
            .mapToDouble(i -> Tag.decimal(bytes.getFloat(24 + Float.BYTES * i)))
            .toArray());
  }

  /** For writing the channel's values as they are. MNE-Python has no type for total haemoglobin. */
  static Lead of(Channel channel, String name) {
    ChannelType type = channel.type();
    boolean optical = OPTICAL_COILS.containsKey(type);
    int unit =
        switch (channel.unit()) {
          case Channel.MICROVOLT -> VOLT;
          case Channel.MICROMOLAR -> MOLAR;
          default -> UNITS.getOrDefault(channel.unit(), NO_UNIT);
        };
    double[] location = new double[LOCATION_VALUES];
    Arrays.fill(location, Double.NaN);
    Optics optics = channel.optics();
    Position position = channel.position();
    if (optics != null) {
      put(optics.sourceAt(), location, 3);
      put(optics.detectorAt(), location, 6);
      IntStream.range(0, 3).forEach(i -> location[i] = (location[3 + i] + location[6 + i]) / 2);
      location[9] = optics.wavelength();
    } else if (position != null) {
      Arrays.fill(location, 0);
      put(position.scaled(Export.HEAD_RADIUS), location, 0);
    }
    int kind = optical ? FNIRS : KINDS.getOrDefault(type, MISC);
    int coil = OPTICAL_COILS.getOrDefault(type, type == ChannelType.EEG ? 1 : 0);
    double scale = new Lead(name, kind, coil, unit, 1, 1, location).scale();
    return new Lead(name, kind, coil, unit, 1, 1 / scale, location);
  }

  /** The description of the channel with this number, counted from 1. */
  byte[] bytes(int number) {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).putInt(number).putInt(number).putInt(kind);
    bytes.putFloat((float) range).putFloat((float) gain).putInt(coil);
    Arrays.stream(location).forEach(value -> bytes.putFloat((float) value));
    return bytes.putInt(unit).putInt(0).put(name.getBytes(StandardCharsets.US_ASCII)).array();
  }

  Lead withName(String newName) {
    return new Lead(newName, kind, coil, unit, range, gain, location);
  }

  /** MEG, its reference sensors, magnetocardiography, and the device's shielding and head coils. */
  boolean isMagnetic() {
    return kind == 1
        || kind == 301
        || kind == 201
        || kind >= 700 && kind < 800
        || kind >= 900 && kind != 902 && kind < 1000;
  }

  /** What brings a value from the file's unit to the channel's. */
  double scale() {
    String ours = unitName();
    return ours.equals(Channel.MICROVOLT) || ours.equals(Channel.MICROMOLAR) ? 1e6 : 1;
  }

  Position point(int first) {
    return new Position(location[first], location[first + 1], location[first + 2]);
  }

  /** With no position, which only all the electrodes together give. */
  Channel channel() {
    Channel channel = Channel.of(name, type(), unitName());
    Matcher path = LIGHT_PATH.matcher(name);
    if (!channel.type().isOptical() || !path.matches()) {
      return channel.type().isOptical() ? channel.withType(ChannelType.MISC) : channel;
    }
    return channel.withOptics(
        new Optics(
            Integer.parseInt(path.group(1)),
            Integer.parseInt(path.group(2)),
            isLight() ? location[9] : Double.NaN,
            point(3),
            point(6)));
  }

  private ChannelType type() {
    if (kind == MISC && unit == MOLAR && name.endsWith(" hbt")) {
      return ChannelType.HBT;
    }
    return kind == FNIRS
        ? keyOf(OPTICAL_COILS, coil, ChannelType.MISC)
        : keyOf(KINDS, kind, ChannelType.MISC);
  }

  private boolean isLight() {
    return type() == ChannelType.LIGHT || type() == ChannelType.OPTICAL_DENSITY;
  }

  /** MNE-Python gives codes, light and optical density the unit V, although they have none. */
  String unitName() {
    if (type() == ChannelType.TRIGGER || isLight()) {
      return "";
    }
    return unit == VOLT
        ? Channel.MICROVOLT
        : unit == MOLAR ? Channel.MICROMOLAR : keyOf(UNITS, unit, "");
  }

  private static <K> K keyOf(Map<K, Integer> codes, int code, K otherwise) {
    return codes.entrySet().stream()
        .filter(entry -> entry.getValue() == code)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(otherwise);
  }

  private static void put(Position point, double[] location, int first) {
    location[first] = point.x();
    location[first + 1] = point.y();
    location[first + 2] = point.z();
  }
}
