package org.nasion.format.snirf;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.data.Position;
import org.nasion.core.format.OptodeScale;
import org.nasion.format.hdf5.Hdf5Node;

/** The wavelengths in nm, and the optodes in m. */
record Probe(double[] wavelengths, List<Position> sources, List<Position> detectors) {
  private static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN);

  static Probe read(Hdf5Node nirs, List<Measurement> measurements, List<String> notes) {
    Hdf5Node group = nirs.get("probe");
    Probe stored =
        Stream.of("Pos3D", "Pos2D", "Pos")
            .map(
                kind ->
                    new Probe(
                        group.get("wavelengths").numbers(),
                        points(group.get("source" + kind)),
                        points(group.get("detector" + kind))))
            .filter(probe -> probe.usualDistance(measurements) > 0)
            .findFirst()
            .orElse(new Probe(group.get("wavelengths").numbers(), List.of(), List.of()));
    double distance = stored.usualDistance(measurements);
    if (!(distance > 0)) {
      notes.add("the file gives no positions for the optodes, so their distances are unknown");
      return stored;
    }
    String stated = nirs.get("metaDataTags").get("LengthUnit").text();
    double metres = OptodeScale.metres(stated, distance, notes);
    UnaryOperator<Position> toHead =
        stored.sources.equals(points(group.get("sourcePos3D")))
            ? HeadFrame.of(group)
            : UnaryOperator.identity();
    return new Probe(
        stored.wavelengths,
        stored.sources.stream().map(point -> toHead.apply(point).scaled(metres)).toList(),
        stored.detectors.stream().map(point -> toHead.apply(point).scaled(metres)).toList());
  }

  double wavelength(int index) {
    return index >= 1 && index <= wavelengths.length ? wavelengths[index - 1] : Double.NaN;
  }

  Position source(int index) {
    return index >= 1 && index <= sources.size() ? sources.get(index - 1) : UNKNOWN;
  }

  Position detector(int index) {
    return index >= 1 && index <= detectors.size() ? detectors.get(index - 1) : UNKNOWN;
  }

  /** The upper quartile, which short channels do not pull down. */
  private double usualDistance(List<Measurement> measurements) {
    double[] sorted =
        measurements.stream()
            .mapToDouble(one -> source(one.source()).distance(detector(one.detector())))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length * 3 / 4];
  }

  /** Some programs store one optode in each column, or a single one as a vector. */
  static List<Position> points(Hdf5Node dataset) {
    int[] shape = dataset.shape();
    double[] values = dataset.numbers();
    boolean turned =
        shape.length == 2 && shape[0] <= 3 && shape[0] > 1 && (shape[1] > 3 || shape[1] == 1);
    int width = shape.length != 2 ? values.length : shape[turned ? 0 : 1];
    int count = width < 2 ? 0 : values.length / width;
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              IntToDoubleFunction axis =
                  column ->
                      column >= width
                          ? 0
                          : values[turned ? column * count + i : i * width + column];
              return new Position(
                  axis.applyAsDouble(0), axis.applyAsDouble(1), axis.applyAsDouble(2));
            })
        .toList();
  }
}
