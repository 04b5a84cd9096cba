package org.nasion.format.nirx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.format.json.Json;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/**
 * The pairs in use and where their optodes lie, from probeInfo: in cm in its .mat form, and in mm
 * in its .json.
 */
final class Probe {
  private static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN);

  private Probe() {}

  /** With no wavelengths yet. */
  static List<Optics> pairs(Folder folder, Header header, List<String> notes) throws IOException {
    Optional<Path> json = folder.find("probeInfo.json");
    Optional<Path> mat = folder.find("probeInfo.mat");
    if (json.isPresent()) {
      Json probes = Json.read(json.get()).field("probeInfo").field("probes");
      return pairs(
          json.get(),
          name ->
              probes.field(name).items().stream()
                  .map(row -> row.items().stream().mapToDouble(Json::number).toArray())
                  .toArray(double[][]::new),
          1e-3,
          header);
    } else if (mat.isPresent()) {
      MatValue probes =
          MatFile.read(mat.get(), "probeInfo"::equals).field("probeInfo").field("probes");
      return pairs(mat.get(), name -> probes.field(name).rows(), 1e-2, header);
    }
    List<Header.Pair> used = header.masked();
    if (used.isEmpty()) {
      throw InputException.inFile(
          folder.header(),
          "its mask keeps no pair, and there is no probeInfo file; put that file in the same folder");
    }
    boolean measured = header.distances().length == used.size();
    notes.add(
        "there is no probeInfo file, so the pairs come from the header, "
            + (measured
                ? "with their distances but no positions"
                : "and their distances are unknown"));
    return IntStream.range(0, used.size())
        .mapToObj(
            i ->
                new Optics(
                    used.get(i).source(),
                    used.get(i).detector(),
                    Double.NaN,
                    measured ? new Position(0, 0, 0) : UNKNOWN,
                    measured ? new Position(header.distances()[i] / 1000, 0, 0) : UNKNOWN))
        .toList();
  }

  private static List<Optics> pairs(
      Path file, Function<String, double[][]> array, double metres, Header header) {
    double[][] sources = array.apply("coords_s3");
    double[][] detectors = array.apply("coords_d3");
    List<Header.Pair> used =
        Arrays.stream(array.apply("index_c"))
            .filter(row -> row.length == 2)
            .map(row -> new Header.Pair((int) row[0], (int) row[1]))
            .distinct()
            .toList();
    if (used.isEmpty() || !new HashSet<>(header.columns()).containsAll(used)) {
      throw InputException.inFile(
          file,
          "it lists no pairs, or pairs that were not recorded, so it belongs to another montage; put the recording's own probeInfo file in its place");
    }
    return used.stream()
        .map(
            pair ->
                new Optics(
                    pair.source(),
                    pair.detector(),
                    Double.NaN,
                    point(sources, pair.source()).scaled(metres),
                    point(detectors, pair.detector()).scaled(metres)))
        .toList();
  }

  private static Position point(double[][] rows, int number) {
    return number >= 1 && number <= rows.length && rows[number - 1].length >= 3
        ? new Position(rows[number - 1][0], rows[number - 1][1], rows[number - 1][2])
        : UNKNOWN;
  }
}
