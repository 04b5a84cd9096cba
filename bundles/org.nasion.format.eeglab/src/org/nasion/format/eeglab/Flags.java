package org.nasion.format.eeglab;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Window;
import org.nasion.format.mat.MatValue;

/** The epochs that EEGLAB or ERPLAB has flagged as artefacts in EEG.reject, and kept in the set. */
final class Flags {
  /** One flag for each epoch. The fields that end in E have one for each channel too. */
  private static final Pattern BY_EPOCH =
      Pattern.compile("(ica)?rej(manual|thresh|const|jp|kurt|freq|global)");

  private Flags() {}

  /**
   * A bad stretch over each flagged epoch.
   *
   * @param held the epochs that were read, which in a cut file are fewer than {@code stated}
   * @param length the samples in an epoch
   */
  static List<BadStretch> read(
      MatValue reject, long held, long stated, long length, double rate, List<String> notes) {
    SortedMap<Integer, String> flagged = new TreeMap<>();
    new TreeMap<>(reject.fields())
        .forEach(
            (name, value) -> {
              double[] flags = BY_EPOCH.matcher(name).matches() ? value.numbers() : new double[0];
              int[] set = IntStream.range(0, flags.length).filter(i -> flags[i] > 0).toArray();
              if (flags.length == stated && stated > 1) {
                Arrays.stream(set).filter(i -> i < held).forEach(i -> flagged.putIfAbsent(i, name));
              } else if (set.length > 0) {
                notes.add(
                    "the flags in EEG.reject."
                        + name
                        + " do not fit the epochs, and were not used");
              }
            });
    if (!flagged.isEmpty()) {
      notes.add(
          "marked as bad, and so left out of averages: "
              + Numbers.count(flagged.size(), "epoch")
              + " that the set flags for rejection");
    }
    return flagged.entrySet().stream()
        .map(
            flag ->
                new BadStretch(
                    new Window(
                        flag.getKey() * length / rate, ((flag.getKey() + 1) * length - 1) / rate),
                    "flagged in EEG.reject." + flag.getValue()))
        .toList();
  }
}
