package org.nasion.format.nirx;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.text.Separator;
import org.nasion.core.text.TextFile;

/**
 * What the .hdr says. It is not strict INI: values run over several lines. Its dates, which come in
 * any language, are not needed.
 *
 * @param columns the source and detector of each column of the intensities, counted from 1
 * @param mask a row for each source, with a 1 for each detector in use; none in Aurora's headers
 */
record Header(
    double rate,
    double[] wavelengths,
    List<Pair> columns,
    List<double[]> mask,
    List<double[]> events,
    double[] distances) {
  private static final long LIMIT_BYTES = 16L << 20;
  private static final Pattern PAIR = Pattern.compile("(\\d{1,5})-(\\d{1,5})");

  /** Aurora's headers do not state them. */
  private static final double[] AURORA_WAVELENGTHS = {760, 850};

  record Pair(int source, int detector) {}

  static Header read(Path file) {
    Map<String, String> values = new HashMap<>();
    String key = "";
    for (String line : TextFile.read(file, LIMIT_BYTES).lines().toList()) {
      int equals = line.indexOf('=');
      key =
          equals > 0 ? Names.labelKey(line.substring(0, equals)) : line.startsWith("[") ? "" : key;
      values.merge(
          key,
          line.substring(equals + 1).replaceAll("[\"#]", ""),
          (above, next) -> above + "\n" + next);
    }
    Function<String, List<double[]>> rows =
        name ->
            values
                .getOrDefault(name, "")
                .lines()
                .filter(line -> !line.isBlank())
                .map(
                    line ->
                        Separator.SPACE.split(line).stream().mapToDouble(Numbers::parse).toArray())
                .toList();
    double rate = Numbers.parse(values.getOrDefault("samplingrate", ""));
    // NIRStar counts optodes from 1, and Aurora from 0.
    boolean aurora = !values.containsKey("s-d-key");
    int shift = aurora ? 1 : 0;
    List<Pair> columns =
        PAIR.matcher(values.getOrDefault(aurora ? "channelindices" : "s-d-key", ""))
            .results()
            .map(
                pair ->
                    new Pair(
                        Integer.parseInt(pair.group(1)) + shift,
                        Integer.parseInt(pair.group(2)) + shift))
            .toList();
    double[] wavelengths =
        Pattern.compile("\\d{3,4}")
            .matcher(values.getOrDefault("wavelengths", ""))
            .results()
            .mapToDouble(found -> Numbers.parse(found.group()))
            .toArray();
    if (!(rate > 1e-3 && rate < 1e6) || columns.isEmpty() || wavelengths.length == 0 && !aurora) {
      throw InputException.inFile(
          file,
          "it lacks the sampling rate, the wavelengths or the list of sources and detectors; if it was cut off, copy it again from its source");
    }
    return new Header(
        rate,
        wavelengths.length == 0 ? AURORA_WAVELENGTHS : wavelengths,
        columns,
        rows.apply("s-d-mask"),
        rows.apply("events"),
        rows.apply("chandis").stream().flatMapToDouble(Arrays::stream).toArray());
  }

  /** The columns that the mask keeps; with no mask, all of them. */
  List<Pair> masked() {
    return columns.stream()
        .filter(
            pair ->
                mask.isEmpty()
                    || pair.source() >= 1
                        && pair.source() <= mask.size()
                        && pair.detector() >= 1
                        && pair.detector() <= mask.get(pair.source() - 1).length
                        && mask.get(pair.source() - 1)[pair.detector() - 1] == 1)
        .toList();
  }
}
