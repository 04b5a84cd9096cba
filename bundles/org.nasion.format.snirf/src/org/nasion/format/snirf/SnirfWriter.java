package org.nasion.format.snirf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Event;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Export;
import org.nasion.format.hdf5.Hdf5Writer;

/** Writes optical channels as data blocks, and all others as auxiliary channels. */
final class SnirfWriter {
  /** The file is put together in memory. */
  private static final long MOST_VALUES = 1L << 27;

  private final Hdf5Writer out = new Hdf5Writer();
  private final List<Double> wavelengths;
  private final double zero;
  private int blocks;
  private int auxiliaries;

  private SnirfWriter(List<Optics> optics, double zero) {
    this.zero = zero;
    List<Double> known =
        optics.stream()
            .flatMap(
                path -> Stream.concat(Stream.of(path.wavelength()), path.derivedFrom().stream()))
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toList();
    wavelengths = known.isEmpty() ? List.of(0.0, 0.0) : known;
  }

  static List<String> write(Export export, Path file) {
    List<SignalStream> streams =
        export.recording().streams().stream().filter(stream -> stream.length() > 0).toList();
    List<Optics> optics =
        streams.stream()
            .flatMap(stream -> stream.channels().list().stream())
            .filter(SnirfWriter::isOptical)
            .map(channel -> Objects.requireNonNull(channel.optics()))
            .toList();
    if (optics.isEmpty()) {
      throw InputException.inFile(
          file,
          "SNIRF needs fNIRS samples, and there are none; write EEG as .vhdr, .edf, .bdf or .set");
    } else if (streams.stream()
            .mapToLong(stream -> stream.length() * stream.channels().size())
            .sum()
        > MOST_VALUES) {
      throw InputException.inFile(
          file,
          "SNIRF is written with at most "
              + MOST_VALUES
              + " values; crop or resample the recording, or write XDF");
    }
    SignalStream first =
        streams.stream()
            .filter(stream -> stream.channels().where(SnirfWriter::isOptical).length > 0)
            .findFirst()
            .orElseThrow();
    SnirfWriter writer = new SnirfWriter(optics, first.timeline().extent().start());
    writer.out.put("formatVersion", "1.1");
    new TreeMap<>(
            Map.of(
                "SubjectID",
                "unknown",
                "MeasurementDate",
                "unknown",
                "MeasurementTime",
                "unknown",
                "LengthUnit",
                "m",
                "TimeUnit",
                "s",
                "FrequencyUnit",
                "Hz"))
        .forEach((tag, value) -> writer.out.put("nirs/metaDataTags/" + tag, value));
    writer.out.put(
        "nirs/probe/wavelengths",
        writer.wavelengths.stream().mapToDouble(Double::doubleValue).toArray());
    writer.putOptodes("source", optics, Optics::source, Optics::sourceAt);
    writer.putOptodes("detector", optics, Optics::detector, Optics::detectorAt);
    streams.forEach(writer::putStream);
    Stimuli.put(
        writer.out,
        Stream.concat(
                export.events().stream(),
                first.timeline().boundaries().stream().map(time -> Event.of(time, Export.BOUNDARY)))
            .toList(),
        writer.zero,
        export.notes());
    writer.out.write(file);
    noteChanges(export, writer.auxiliaries);
    return export.notes();
  }

  private static void noteChanges(Export export, int auxiliaries) {
    if (export.stream().channels().where(channel -> channel.type() == ChannelType.HBT).length > 0) {
      export
          .notes()
          .add(
              "MNE-Python does not open a file with HbT; for it, use beer-lambert: {total: false}");
    }
    if (auxiliaries > 0) {
      export
          .notes()
          .add(
              "written as auxiliary channels: "
                  + Numbers.count(auxiliaries, "channel")
                  + " other than fNIRS");
    }
    if (export.recording().epochStart().isPresent()) {
      export
          .notes()
          .add(
              "the format has no epochs, so they lie end to end, with a boundary between each two");
    }
    export.noteBadChannelsLost();
  }

  private static boolean isOptical(Channel channel) {
    return channel.type().isOptical() && channel.optics() != null;
  }

  /** An optode that no channel uses keeps its number, with no position. */
  private void putOptodes(
      String kind,
      List<Optics> optics,
      ToIntFunction<Optics> number,
      Function<Optics, Position> position) {
    double[][] points = new double[optics.stream().mapToInt(number).max().orElseThrow()][];
    Arrays.fill(points, new double[] {Double.NaN, Double.NaN, Double.NaN});
    for (Optics one : optics) {
      Position point = position.apply(one);
      points[number.applyAsInt(one) - 1] = new double[] {point.x(), point.y(), point.z()};
    }
    out.put("nirs/probe/" + kind + "Pos3D", points);
    out.put(
        "nirs/probe/" + kind + "Labels",
        IntStream.rangeClosed(1, points.length)
            .mapToObj(i -> kind.substring(0, 1).toUpperCase(Locale.ROOT) + i)
            .toArray(String[]::new));
  }

  private void putStream(SignalStream stream) {
    Block all = stream.read(0, (int) stream.length());
    double[] times =
        LongStream.range(0, stream.length())
            .mapToDouble(sample -> stream.timeline().timeOf(sample) - zero)
            .toArray();
    int[] optical = stream.channels().where(SnirfWriter::isOptical);
    if (optical.length > 0) {
      String data = "nirs/data" + ++blocks + "/";
      putSeries(data, all.pick(optical), times);
      for (int i = 0; i < optical.length; i++) {
        putMeasurement(data + "measurementList" + (i + 1) + "/", stream.channels().get(optical[i]));
      }
    }
    for (int index : stream.channels().where(channel -> !isOptical(channel))) {
      String aux = "nirs/aux" + ++auxiliaries + "/";
      putSeries(aux, all.pick(new int[] {index}), times);
      out.put(aux + "name", stream.channels().get(index).name());
      putUnit(aux, stream.channels().get(index));
    }
  }

  private void putSeries(String group, Block block, double[] times) {
    out.put(
        group + "dataTimeSeries",
        IntStream.range(0, block.length())
            .mapToObj(sample -> block.slice(sample, 1).values())
            .toArray(float[][]::new));
    out.put(group + "time", times);
  }

  private void putMeasurement(String group, Channel channel) {
    Optics optics = Objects.requireNonNull(channel.optics());
    String label = Measurement.LABELS.get(channel.type());
    out.put(group + "sourceIndex", optics.source());
    out.put(group + "detectorIndex", optics.detector());
    out.put(group + "wavelengthIndex", Math.max(0, wavelengths.indexOf(optics.wavelength())) + 1);
    out.put(group + "dataType", label == null ? Measurement.AMPLITUDE : Measurement.PROCESSED);
    out.put(group + "dataTypeIndex", 1);
    if (label != null) {
      out.put(group + "dataTypeLabel", label);
    }
    putUnit(group, channel);
  }

  private void putUnit(String group, Channel channel) {
    // SNIRF allows only the units of the SI, and optical density has none.
    if (isOptical(channel) ? channel.unit().matches("[mµunp]?[VMWA]") : !channel.unit().isEmpty()) {
      out.put(group + "dataUnit", channel.unit().replace('µ', 'u'));
    }
  }
}
