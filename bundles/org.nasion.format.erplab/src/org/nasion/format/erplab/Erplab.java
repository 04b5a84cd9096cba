package org.nasion.format.erplab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.extension.About;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.Chanlocs;
import org.nasion.format.mat.MatFile;
import org.nasion.format.mat.MatValue;

/** ERPLAB's ERP sets: MATLAB files whose structure ERP holds an average for each bin. */
@About(
    summary = "ERPLAB's averages (.erp).",
    details =
        "Each bin is labelled by its description, and keeps its count of accepted trials. A bin without trials is a missing wave.")
public final class Erplab implements Format {
  private static final String VARIABLE = "ERP";
  private static final Set<String> DESCRIPTION =
      Set.of(
          "srate",
          "xmin",
          "times",
          "datatype",
          "bindescr",
          "ntrials.accepted",
          "chanlocs",
          "chaninfo.nosedir");

  @Override
  public List<String> endings() {
    return List.of(".erp");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return MatFile.begins(head)
        && (path.toString().toLowerCase(Locale.ROOT).endsWith(".erp")
            || variable(path).isPresent());
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    MatValue set =
        MatFile.structure(path, variable(path).orElse(VARIABLE), DESCRIPTION, Set.of("bindata"));
    String kind = set.field("datatype").text().strip().toUpperCase(Locale.ROOT);
    if (set.items().size() > 1) {
      throw InputException.inFile(
          path, "it holds " + set.items().size() + " ERP sets; save each on its own in ERPLAB");
    } else if (!kind.matches("ERP|CSD|")) {
      throw InputException.inFile(
          path,
          "its data are of the type "
              + kind
              + ", and no waves over time; name the ERP set that they were computed from");
    }
    if (!(set.field("bindata") instanceof MatValue.Numeric data) || data.size() == 0) {
      throw InputException.inFile(
          path, "it has no averages in ERP.bindata; save it from ERPLAB with pop_savemyerp");
    }
    Channels.requireCount(data.shape()[0]);
    TimeAxis times = times(path, set, data.shape()[1]);
    List<String> notes = new ArrayList<>();
    Channels channels = Chanlocs.read(set, data.shape()[0], notes);
    if (kind.equals("CSD")) {
      notes.add("its waves are current source densities, whose unit the file does not state");
      channels = channels.change(channels.where(_ -> true), channel -> channel.withUnit(""));
    }
    Samples samples = data.asSamples().apply(channels.size());
    IntFunction<Block> waves = bin -> samples.read((long) bin * times.length(), times.length());
    int count = (int) (data.size() / channels.size() / times.length());
    return EpochFile.ofAverages(channels, times, bins(set, count, waves), waves).plusNotes(notes);
  }

  private static Optional<String> variable(Path file) {
    return MatFile.outline(file).stream()
        .flatMap(outline -> outline.entrySet().stream())
        .filter(variable -> variable.getValue().containsAll(Set.of("bindata", "bindescr")))
        .map(Map.Entry::getKey)
        .min(Comparator.comparing(name -> !name.equals(VARIABLE)));
  }

  /** The times are in ms, and xmin in s. */
  private static TimeAxis times(Path file, MatValue set, int length) {
    double rate = set.field("srate").number();
    double[] times = set.field("times").numbers();
    double start = times.length == length ? times[0] / 1000 : set.field("xmin").number();
    if (!(rate > 1e-6 && rate < 1e9 && Math.abs(start * rate) < 1e9)) {
      throw InputException.inFile(
          file, "its srate or its times are missing; save it again from ERPLAB");
    }
    return new TimeAxis(rate, (int) TimeAxis.nearest(start, rate), length);
  }

  /**
   * ERPLAB counts no trials for an empty bin, which it fills with zeros, nor for a computed one.
   */
  private static List<EpochFile.Average> bins(MatValue set, int count, IntFunction<Block> waves) {
    List<MatValue> descriptions = set.field("bindescr").items();
    double[] accepted = set.field("ntrials").field("accepted").numbers();
    List<String> labels =
        IntStream.range(0, count)
            .mapToObj(bin -> bin < descriptions.size() ? descriptions.get(bin).text().strip() : "")
            .toList();
    Map<String, Long> uses =
        labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    List<EpochFile.Average> bins = new ArrayList<>();
    for (int bin = 0; bin < count; bin++) {
      String label = labels.get(bin);
      // Bins of one label would be averaged together.
      if (label.isEmpty() || uses.getOrDefault(label, 1L) > 1) {
        label = (label + " bin " + (bin + 1)).strip();
      }
      int trials =
          bin < accepted.length && accepted[bin] >= 1
              ? (int) accepted[bin]
              : isBlank(waves.apply(bin)) ? 0 : 1;
      bins.add(new EpochFile.Average(label, trials));
    }
    return bins;
  }

  private static boolean isBlank(Block wave) {
    float[] values = wave.values();
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i] == 0 || Float.isNaN(values[i]));
  }
}
