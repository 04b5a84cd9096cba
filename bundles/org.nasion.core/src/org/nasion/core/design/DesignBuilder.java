package org.nasion.core.design;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Labels;
import org.nasion.core.provenance.Provenance;

/**
 * Gathers what a {@link Design} is worked out from. Every list has one entry for each item, and
 * entries are compared by {@code equals}.
 */
public final class DesignBuilder {
  /** One run's order alone must be this far from random, since a study has many runs. */
  private static final double DEVIATIONS_OF_ONE = 3.1;

  /** If rows occur more often than this on average, they are no copies. */
  private static final int MOST_COPIES = 4;

  private final int size;
  private final List<Trial> trials;
  private final double length;
  private final Map<Level, int[]> nesting;
  private final List<int[]> ties = new ArrayList<>();
  private final List<int[]> bounds = new ArrayList<>();
  private int[] labels;
  private boolean isLabelled;
  private boolean isByPeople;
  private Blocks blocks = Blocks.AUTO;

  /**
   * @param trials none for the rows of a table
   * @param length of an epoch, in s
   */
  DesignBuilder(List<Factors> items, List<Trial> trials, double length, Provenance provenance) {
    this.size = items.size();
    this.trials = trials;
    this.length = length;
    this.nesting = Nesting.of(items, trials, provenance);
    this.labels = new int[size];
    Map<String, String> contents = new HashMap<>();
    provenance.origins().forEach(origin -> contents.putAll(origin.contents()));
    if (!trials.isEmpty()) {
      ties.add(Partition.numbered(size, i -> place(trials.get(i), i, contents)));
    }
  }

  /** The same for one event in a file and in its copies. */
  private static Object place(Trial trial, int item, Map<String, String> contents) {
    String content = contents.get(trial.source());
    return content == null ? item : List.of(content, trial.sourceTime());
  }

  /** The classes or levels that are compared. Without them, no blocks are looked for. */
  public DesignBuilder labelled(List<?> labelOfEach) {
    return labelled(Labels.of(numbered(labelOfEach)));
  }

  public DesignBuilder labelled(Labels classes) {
    labels = classes.values();
    isLabelled = true;
    return this;
  }

  public DesignBuilder blocks(Blocks choice) {
    blocks = choice;
    return this;
  }

  /** Items with one key stay together, as the askings of one question do. */
  public DesignBuilder together(List<?> keyOfEach) {
    ties.add(numbered(keyOfEach));
    return this;
  }

  /**
   * Items with identical rows of values are copies, and stay together, unless the values are so
   * coarse that rows repeat all the time.
   */
  public DesignBuilder withValues(double[][] rows) {
    List<DoubleBuffer> keys = Arrays.stream(rows).map(DoubleBuffer::wrap).toList();
    return keys.stream().distinct().count() * MOST_COPIES < size ? this : together(keys);
  }

  /** As {@link #withValues}, for items that are these trials of the epochs. It reads each once. */
  public DesignBuilder withSamples(Epochs epochs, List<Trial> items) {
    return withValues(
        items.stream()
            .map(trial -> epochs.read(trial).values())
            .map(values -> new double[] {Arrays.hashCode(values), values[0]})
            .toArray(double[][]::new));
  }

  /** Only units with one key are exchanged. A unit has the key of its first item. */
  public DesignBuilder within(List<?> keyOfEach) {
    bounds.add(numbered(keyOfEach));
    return this;
  }

  /**
   * For a claim about a population, without labels: if there are several people, each is a unit.
   */
  public DesignBuilder byPeople() {
    isByPeople = true;
    return this;
  }

  public Design build() {
    Partition sets = new Partition(size);
    Level[] wholes = new Level[size];
    Arrays.fill(wholes, Level.TRIAL);
    int[] strata = joinWholes(sets, wholes);
    Level level = Arrays.stream(wholes).min(Comparator.naturalOrder()).orElse(Level.TRIAL);
    boolean isRelated = false;
    if (!trials.isEmpty()) {
      Neighbours neighbours = new Neighbours(trials, at(Level.RUN), labels, length);
      isRelated = isLabelled ? neighbours.joinByLabel(sets) : neighbours.joinChains(sets, size);
    }
    boolean isBlocked = isLabelled && !trials.isEmpty() && joinBlocks(sets, strata, wholes);
    for (int[] tie : ties) {
      isRelated |= sets.joinAlike(tie);
    }
    if (level == Level.TRIAL || isBlocked) {
      level = isBlocked ? Level.BLOCK : isRelated ? Level.RELATED : Level.TRIAL;
    }
    int[] bounded =
        Partition.numbered(
            size, i -> List.of(strata[i], bounds.stream().map(bound -> bound[i]).toList()));
    double[] times = new double[size];
    Arrays.setAll(
        times,
        i ->
            trials.isEmpty() || trials.get(i).source().isEmpty()
                ? Double.NaN
                : trials.get(i).sourceTime());
    return new Design(level, labels, sets.numbers(), bounded, nesting, new Timing(times, length));
  }

  /**
   * Joins each person, session, run or block that has one label throughout, and notes the largest
   * such whole of each item. Wholes are exchanged inside the next larger level.
   *
   * @return each item's stratum
   */
  private int[] joinWholes(Partition sets, Level[] wholes) {
    int[] outer = new int[size];
    for (Level level : Nesting.LEVELS) {
      int[][] groups = Partition.members(at(level));
      boolean canJoin =
          isLabelled
              ? blocks != Blocks.NEVER || level.compareTo(Level.DAY) >= 0
              : isByPeople && level == Level.PERSON;
      for (int group = 0; group < groups.length; group++) {
        int[] items = groups[group];
        if (wholes[items[0]] != Level.TRIAL) {
          continue;
        }
        boolean isWhole =
            canJoin
                && groups.length > 1
                && Arrays.stream(items).allMatch(i -> labels[i] == labels[items[0]]);
        for (int item : items) {
          if (isWhole) {
            sets.join(items[0], item);
            wholes[item] = level;
          } else {
            outer[item] = group;
          }
        }
      }
    }
    return Partition.numbered(size, i -> List.of(wholes[i], outer[i]));
  }

  /** Joins the units of one label that follow each other, where the order is not a random one. */
  private boolean joinBlocks(Partition sets, int[] strata, Level[] wholes) {
    // People have no order in time.
    List<int[]> orders =
        Arrays.stream(Partition.members(strata))
            .filter(items -> wholes[items[0]] != Level.PERSON)
            .map(items -> inOrder(Arrays.stream(items).filter(i -> sets.first(i) == i)))
            .toList();
    List<Sequence> sequences =
        orders.stream()
            .map(order -> Sequence.of(Arrays.stream(order).map(i -> labels[i]).toArray()))
            .toList();
    boolean all =
        blocks == Blocks.ALWAYS
            || sequences.stream()
                .reduce(Sequence.NONE, Sequence::plus)
                .exceeds(Neighbours.DEVIATIONS);
    boolean changed = false;
    for (int stratum = 0; stratum < orders.size() && blocks != Blocks.NEVER; stratum++) {
      int[] order = orders.get(stratum);
      boolean isBlocked = all || sequences.get(stratum).exceeds(DEVIATIONS_OF_ONE);
      for (int at = 1; at < order.length && isBlocked; at++) {
        changed |=
            labels[order[at]] == labels[order[at - 1]] && sets.join(order[at], order[at - 1]);
      }
    }
    return changed;
  }

  /** Runs come as they are listed, and the trials of each by their time. */
  private int[] inOrder(IntStream items) {
    int[] runs = at(Level.RUN);
    return items
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(i -> runs[i])
                .thenComparingDouble(
                    i -> trials.get(i).source().isEmpty() ? i : trials.get(i).sourceTime()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int[] at(Level level) {
    return nesting.getOrDefault(level, new int[0]);
  }

  private int[] numbered(List<?> keys) {
    if (keys.size() != size) {
      throw new IllegalArgumentException(keys.size() + " keys for " + size + " items");
    }
    return Partition.numbered(size, keys::get);
  }
}
