package org.nasion.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.nasion.core.data.Trial;

/**
 * Finds the neighbours in time that are one observation.
 *
 * <p>Sharing samples is not enough for that. Labels that were drawn at random are exchangeable
 * whatever the signal does, so the trials of a rapid design stay units. Neighbours are joined where
 * the labels go with closeness: where one trial was cut twice, or into pieces.
 */
final class Neighbours {
  /** A random order passes each test of closeness about once in 100 times. */
  static final double DEVIATIONS = 2.33;

  private static final double RARE = 0.01;

  /** Without labels, chains of overlapping epochs are units if that leaves at least so many. */
  private static final int FEWEST_CHAINS = 8;

  /** In s; events are placed on samples, so equal intervals differ by a little. */
  private static final double JITTER = 0.02;

  /**
   * @param interval between their events, in s
   * @param chance that their labels agree in a random order
   */
  private record Pair(int earlier, int later, double interval, boolean agrees, double chance) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final double length;

  /**
   * @param runs each trial's run
   * @param length of an epoch, in s
   */
  Neighbours(List<Trial> trials, int[] runs, int[] labels, double length) {
    this.length = length;
    for (int[] run : Partition.members(runs)) {
      // A trial of no file has no real time.
      int[] order =
          Arrays.stream(run)
              .filter(i -> !trials.get(i).source().isEmpty())
              .boxed()
              .sorted(Comparator.comparingDouble(i -> trials.get(i).sourceTime()))
              .mapToInt(Integer::intValue)
              .toArray();
      double chance = Sequence.agreement(Arrays.stream(order).map(i -> labels[i]).toArray());
      for (int at = 1; at < order.length; at++) {
        int earlier = order[at - 1];
        int later = order[at];
        double interval = trials.get(later).sourceTime() - trials.get(earlier).sourceTime();
        pairs.add(new Pair(earlier, later, interval, labels[earlier] == labels[later], chance));
      }
    }
  }

  /** Joins the close neighbours whose labels agree, if they do so too often; false if none. */
  boolean joinByLabel(Partition units) {
    List<Pair> open =
        pairs.stream()
            .filter(pair -> units.first(pair.earlier) != units.first(pair.later))
            .toList();
    double nearestChange =
        open.stream().filter(pair -> !pair.agrees).mapToDouble(Pair::interval).min().orElse(0);
    List<Pair> closest =
        open.stream().filter(pair -> pair.interval < nearestChange - JITTER).toList();
    if (closest.stream().mapToDouble(pair -> Math.log(pair.chance)).sum() < Math.log(RARE)) {
      return join(closest, units);
    }
    List<Pair> overlapping = open.stream().filter(this::overlaps).toList();
    Sequence agreement =
        overlapping.stream()
            .map(
                pair ->
                    new Sequence(
                        (pair.agrees ? 1 : 0) - pair.chance, pair.chance * (1 - pair.chance)))
            .reduce(Sequence.NONE, Sequence::plus);
    return (overlapping.stream().allMatch(Pair::agrees) || agreement.exceeds(DEVIATIONS))
        && join(overlapping.stream().filter(Pair::agrees).toList(), units);
  }

  /** Joins the epochs that share samples, unless nearly all do; false if none. */
  boolean joinChains(Partition units, int size) {
    List<Pair> overlapping = pairs.stream().filter(this::overlaps).toList();
    return size - overlapping.size() >= FEWEST_CHAINS && join(overlapping, units);
  }

  private boolean overlaps(Pair pair) {
    return pair.interval < length - JITTER;
  }

  private static boolean join(List<Pair> some, Partition units) {
    boolean changed = false;
    for (Pair pair : some) {
      changed |= units.join(pair.earlier, pair.later);
    }
    return changed;
  }
}
