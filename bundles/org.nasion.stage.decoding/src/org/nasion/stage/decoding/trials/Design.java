package org.nasion.stage.decoding.trials;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Labels;
import org.nasion.methods.decoding.Shuffles;
import org.nasion.methods.decoding.Split;
import org.nasion.methods.decoding.Splits;

/**
 * Which trials must stay together in a split or a shuffle, and among which of them a shuffle may
 * move labels.
 *
 * <p>Neighbours in time share slow drift. Where the classes come in blocks, a decoder could know a
 * test trial by its neighbours in the training set, so each block is one unit.
 *
 * @param units each trial's unit, counted from 0
 * @param runs each trial's run, counted from 0; no unit lies in two
 */
public record Design(int[] units, int[] runs) {
  /**
   * By how many standard deviations neighbours must share their class more often than by chance for
   * the design to count as blocked.
   */
  private static final double BLOCKED = 3.5;

  /** Whether neighbouring trials of one class stay together. */
  public enum Blocks {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** The help of every such setting. */
  public static final String BLOCKS_HELP =
      "Whether neighbouring trials of one class stay together in splits and shuffles; auto does so where the classes come in blocks, or the epochs are pieces of longer trials.";

  /** A run is a file, or the part of it that has one level in each of these further groupings. */
  public static Design of(List<Trial> trials, Labels labels, Blocks blocks, List<int[]> groupings) {
    int[] runs =
        Trials.numbered(
            IntStream.range(0, trials.size())
                .mapToObj(
                    i ->
                        List.of(
                            trials.get(i).source(),
                            groupings.stream().map(groups -> groups[i]).toList()))
                .toList());
    IntPredicate continues = i -> runs[i] == runs[i - 1] && labels.get(i) == labels.get(i - 1);
    double pairs = IntStream.range(1, runs.length).filter(i -> runs[i] == runs[i - 1]).count();
    double alike =
        Arrays.stream(labels.counts()).mapToDouble(count -> count * (count - 1.0)).sum()
            / runs.length
            / (runs.length - 1.0);
    double excess = IntStream.range(1, runs.length).filter(continues).count() - pairs * alike;
    boolean together =
        blocks == Blocks.ALWAYS
            || blocks == Blocks.AUTO && excess > BLOCKED * Math.sqrt(pairs * alike * (1 - alike));
    int[] units = new int[runs.length];
    for (int i = 1; i < units.length; i++) {
      units[i] = units[i - 1] + (together && continues.test(i) ? 0 : 1);
    }
    return new Design(units, runs);
  }

  public int unitCount() {
    return units[units.length - 1] + 1;
  }

  public boolean isBlocked() {
    return unitCount() < units.length;
  }

  /** The design of some of the trials, given in rising order. */
  public Design pick(int[] trials) {
    return new Design(renumbered(units, trials), renumbered(runs, trials));
  }

  private static int[] renumbered(int[] groups, int[] trials) {
    return Trials.numbered(Arrays.stream(trials).mapToObj(i -> groups[i]).toList());
  }

  /** The label of each unit. */
  public Labels ofUnits(Labels labels) {
    return labels.pick(firsts());
  }

  public List<Split> folds(Labels labels, int folds, RandomGenerator random) {
    return Splits.stratifiedFolds(ofUnits(labels), folds, random).stream()
        .map(this::ofTrials)
        .toList();
  }

  public Split holdOut(Labels labels, double testShare, RandomGenerator random) {
    return ofTrials(Splits.holdOut(ofUnits(labels), testShare, random));
  }

  /** For each trial, the trial whose label or path it takes in one shuffle. */
  public int[] shuffle(RandomGenerator random) {
    int[] firsts = firsts();
    int[] order = Shuffles.within(Labels.of(runs).pick(firsts).values(), random);
    return Arrays.stream(units).map(unit -> firsts[order[unit]]).toArray();
  }

  /** False if no run holds two classes, so that no shuffle changes anything. */
  public boolean canShuffle(Labels labels) {
    return Arrays.stream(Labels.of(runs).members())
        .anyMatch(run -> Arrays.stream(labels.pick(run).values()).distinct().count() > 1);
  }

  private int[] firsts() {
    return IntStream.range(0, units.length)
        .filter(i -> i == 0 || units[i] != units[i - 1])
        .toArray();
  }

  private Split ofTrials(Split ofUnits) {
    return Split.testing(
        units.length, trial -> Arrays.binarySearch(ofUnits.test(), units[trial]) >= 0);
  }
}
