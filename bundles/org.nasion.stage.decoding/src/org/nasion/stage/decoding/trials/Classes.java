package org.nasion.stage.decoding.trials;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Labels;
import org.nasion.core.design.Level;

/** The classes of some trials. */
public record Classes(List<String> names, Labels labels) {
  /**
   * By the levels of a factor.
   *
   * @param conditions those that were asked for, in order; each must have trials if the factor is
   *     the condition
   */
  public static Classes of(List<Trial> trials, String factor, List<String> conditions) {
    Trials.requireSome(trials);
    List<String> levels = Trials.levels(trials, factor, "classes");
    List<String> names =
        Stream.concat(
                factor.equals(Factors.CONDITION) ? conditions.stream() : Stream.empty(),
                levels.stream().sorted(Names.NATURAL_ORDER))
            .distinct()
            .toList();
    if (names.size() < 2) {
      throw InputException.inSetting(
          "classes",
          "every trial has the "
              + factor
              + " "
              + names.getFirst()
              + ", so there is nothing to tell apart; cut epochs for two or more events, or name another factor in classes");
    }
    return new Classes(
        names, new Labels(levels.stream().mapToInt(names::indexOf).toArray(), names.size()));
  }

  /** The commonest class's share, which no guess beats. */
  public double majority() {
    return (double) Arrays.stream(labels.counts()).max().orElseThrow() / labels.size();
  }

  /** Refuses a class with fewer trials or other units than a purpose needs. */
  public void requireEach(Labels some, int least, Level unit, String purpose) {
    int[] counts = some.counts();
    for (int label = 0; label < counts.length; label++) {
      if (counts[label] < least) {
        throw new InputException(
            "the class "
                + names.get(label)
                + " has "
                + unit.counted(counts[label])
                + ", but needs at least "
                + least
                + " "
                + purpose);
      }
    }
  }
}
