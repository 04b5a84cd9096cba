package org.nasion.format.snirf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.settings.Quantity;
import org.nasion.format.hdf5.Hdf5Node;

/** One entry of a measurement list; indices count from 1. */
record Measurement(
    int source, int detector, int wavelength, int kind, int kindIndex, String label, String unit) {
  static final int AMPLITUDE = 1;
  static final int PROCESSED = 99_999;
  static final Map<ChannelType, String> LABELS =
      Map.of(
          ChannelType.OPTICAL_DENSITY,
          "dOD",
          ChannelType.HBO,
          "HbO",
          ChannelType.HBR,
          "HbR",
          ChannelType.HBT,
          "HbT");

  private static final int AC_AMPLITUDE = 101;
  private static final int PHASE = 102;
  private static final List<String> FIELDS =
      List.of(
          "sourceIndex",
          "detectorIndex",
          "wavelengthIndex",
          "dataType",
          "dataTypeIndex",
          "dataTypeLabel",
          "dataUnit");

  /** No change of concentration in µM stays below this. */
  private static final double LEAST_MICROMOLAR = 1e-3;

  /** From one group for each channel or, as version 1.1 allows, one array for each field. */
  static List<Measurement> allOf(Hdf5Node data) {
    List<Hdf5Node> groups = SnirfReader.numbered(data, "measurementList");
    Channels.requireCount(groups.size());
    if (!groups.isEmpty()) {
      return groups.stream()
          .map(group -> of(FIELDS.stream().map(field -> group.get(field).text()).toList()))
          .toList();
    }
    List<List<String>> columns =
        FIELDS.stream().map(field -> data.get("measurementLists").get(field).texts()).toList();
    Channels.requireCount(columns.getFirst().size());
    return IntStream.range(0, columns.getFirst().size())
        .mapToObj(
            i ->
                of(columns.stream().map(column -> i < column.size() ? column.get(i) : "").toList()))
        .toList();
  }

  private static Measurement of(List<String> fields) {
    int[] numbers = fields.stream().mapToInt(field -> (int) Numbers.parse(field)).toArray();
    return new Measurement(
        numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], fields.get(5), fields.get(6));
  }

  /**
   * What brings each channel to its unit. Concentrations with none are in M if they are tiny, and
   * else in µM.
   */
  static double[] gains(List<Measurement> all, Supplier<Block> firstSamples, List<String> notes) {
    double[] gains = all.stream().mapToDouble(Measurement::gain).toArray();
    int[] unknown = IntStream.range(0, gains.length).filter(i -> Double.isNaN(gains[i])).toArray();
    if (unknown.length > 0) {
      float[] values = firstSamples.get().pick(unknown).values();
      double[] sizes =
          IntStream.range(0, values.length)
              .mapToDouble(i -> Math.abs(values[i]))
              .filter(size -> size > 0)
              .sorted()
              .toArray();
      boolean molar = sizes.length == 0 || sizes[sizes.length / 2] < LEAST_MICROMOLAR;
      notes.add(
          "the file states no known unit for haemoglobin; from the size of the values, "
              + (molar ? "M" : "µM")
              + " is assumed");
      Arrays.stream(unknown).forEach(i -> gains[i] = molar ? 1e6 : 1);
    }
    return gains;
  }

  Channel channel(Probe probe) {
    ChannelType type = type();
    double nanometres = isHaemoglobin() ? Double.NaN : probe.wavelength(wavelength);
    Optics optics =
        new Optics(
            source,
            detector,
            nanometres,
            probe.source(source),
            probe.detector(detector),
            isHaemoglobin()
                ? Arrays.stream(probe.wavelengths()).filter(one -> one > 0).boxed().toList()
                : List.of());
    String detail =
        isHaemoglobin()
            ? type.toString()
            : Numbers.full(nanometres)
                + (type != ChannelType.MISC
                    ? ""
                    : kind == PHASE
                        ? " phase"
                        : " " + (label.isEmpty() ? "type" + kind : label) + "-" + kindIndex);
    return Channel.of(
            (optics.pair() + " " + detail).replaceAll(" +", " "),
            type,
            isHaemoglobin() ? Channel.MICROMOLAR : unit)
        .withOptics(optics);
  }

  private ChannelType type() {
    if (kind == AMPLITUDE || kind == AC_AMPLITUDE) {
      return ChannelType.LIGHT;
    }
    return LABELS.entrySet().stream()
        .filter(
            entry ->
                kind == PROCESSED
                    && entry.getValue().equalsIgnoreCase(label.replaceFirst("^HRF ", "")))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(ChannelType.MISC);
  }

  private boolean isHaemoglobin() {
    return type().isOptical()
        && type() != ChannelType.LIGHT
        && type() != ChannelType.OPTICAL_DENSITY;
  }

  private double gain() {
    return !isHaemoglobin()
        ? 1
        : new Quantity(1, unit.replaceFirst("(?i)mol(/L|ar)?$", "M"))
            .in(Channel.MICROMOLAR)
            .orElse(Double.NaN);
  }
}
