package org.nasion.stage.decoding.trials;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Labels;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.Split;
import org.nasion.methods.decoding.Splits;

/**
 * A scheme applied to some trials.
 *
 * @param parts where the splits are fixed, each trial's level of the factor that is left out, or 1
 *     for the late trials
 * @param levels the names of the levels that are left out, in the order of the splits
 */
public record Plan(Scheme scheme, Design design, int[] parts, List<String> levels) {
  /**
   * Shuffles stay inside files, inside the levels of the factors in {@code within}, and on one side
   * of a fixed split.
   */
  public static Plan of(
      Scheme scheme, List<Trial> trials, Labels labels, Design.Blocks blocks, List<String> within) {
    String factor = scheme.leaveOut();
    List<String> levels = factor == null ? List.of() : Trials.levels(trials, factor, "leave-out");
    int[] parts =
        factor != null
            ? Trials.numbered(levels)
            : scheme.isRandom()
                ? new int[trials.size()]
                : late(
                    trials,
                    Design.of(trials, labels, blocks, List.of()).units(),
                    scheme.testShare());
    if (factor != null && levels.stream().distinct().count() < 2) {
      throw InputException.inSetting(
          "leave-out",
          "every trial has the "
              + factor
              + " "
              + levels.getFirst()
              + ", so leaving it out leaves nothing to learn from; join or pool more of them");
    }
    List<int[]> groupings =
        Stream.concat(Stream.of(parts), Trials.groupings(trials, within).stream()).toList();
    return new Plan(
        scheme,
        Design.of(trials, labels, blocks, groupings),
        parts,
        levels.stream().distinct().toList());
  }

  /**
   * The last share of each recording, in whole units; where pooled trials go back in time, another
   * recording begins.
   */
  private static int[] late(List<Trial> trials, int[] units, double testShare) {
    int[] late = new int[trials.size()];
    int start = 0;
    for (int end = 1; end <= late.length; end++) {
      if (end == late.length || trials.get(end).time() < trials.get(end - 1).time()) {
        for (int test : Splits.inOrder(end - start, testShare).test()) {
          late[start + test] = 1;
        }
        start = end;
      }
    }
    for (int i = late.length - 1; i > 0; i--) {
      late[i - 1] = units[i - 1] == units[i] ? late[i] : late[i - 1];
    }
    return late;
  }

  public List<Split> splits(Labels labels, RandomGenerator random) {
    if (scheme.leaveOut() != null) {
      return Splits.leavingOut(parts);
    }
    return switch (scheme.kind()) {
      case IN_ORDER -> List.of(Split.testing(parts.length, trial -> parts[trial] == 1));
      case HOLD_OUT ->
          Stream.generate(() -> design.holdOut(labels, scheme.testShare(), random))
              .limit(scheme.repeats())
              .toList();
      case FOLDS ->
          Stream.generate(() -> design.folds(labels, scheme.folds(), random))
              .limit(scheme.repeats())
              .flatMap(List::stream)
              .toList();
    };
  }

  /**
   * Refuses a class with fewer than so many trials or blocks, and says so if blocks are kept whole.
   */
  public void requireEach(Classes classes, int least, Context context) {
    if (scheme.isRandom()) {
      classes.requireEach(
          classes.labels(),
          least,
          "trial",
          "for these splits; record more, reject fewer, leave the class out, or use fewer folds");
      classes.requireEach(
          design.ofUnits(classes.labels()),
          least,
          "block",
          "for these splits. The classes come in blocks, which stay whole, since slow drift would pass for an effect; use fewer folds, or blocks: never if the trials were only sorted afterwards");
    }
    if (design.isBlocked()) {
      context.warn(
          "the classes come in "
              + design.unitCount()
              + " blocks of neighbouring trials, which were "
              + (scheme.leaveOut() == null ? "split and " : "")
              + "shuffled as wholes");
    }
  }

  /** As a message names a split. */
  public String nameOf(int split) {
    return levels.isEmpty()
        ? "the training set"
        : "the training set without " + scheme.leaveOut() + " " + levels.get(split);
  }
}
