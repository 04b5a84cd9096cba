package org.nasion.core.design;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Features;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.decoder.Labels;
import org.nasion.core.provenance.Provenance;

/**
 * Which items (trials, waves or rows) are one observation, and which observations may be exchanged.
 *
 * <p>A <b>unit</b> has one label, and is shuffled, flipped and drawn as a whole. It is a person,
 * session or run that has one label throughout; a block of neighbours of one class; epochs that
 * were cut from one trial; a trial and its copies; or else one item. Units are exchanged only
 * inside their <b>stratum</b>: trials inside their run, runs inside their session, sessions inside
 * their person, and people freely. A <b>group</b> is what a split must keep on one side. It is a
 * unit, or several where related items have different labels.
 *
 * <pre>{@code
 * Design design = Design.of(epochs, context.provenance()).labelled(labels).build();
 * Labels shuffled = labels.pick(design.shuffle(context.random("shuffle", number)));
 * }</pre>
 *
 * <p>Items count from 0 in the order given, and units, groups and strata in order of first use. A
 * design never changes, and serves any thread.
 */
public final class Design {
  private final Level level;
  private final int[] labels;
  private final int[] groups;
  private final int[] strata;
  private final Map<Level, int[]> nesting;
  private final Timing timing;
  private final int[] units;
  private final int[][] itemsOfUnits;
  private final int[][] unitsOfStrata;

  Design(
      Level level,
      int[] labels,
      int[] groups,
      int[] strata,
      Map<Level, int[]> nesting,
      Timing timing) {
    this.timing = timing;
    this.level = level;
    this.labels = labels;
    this.groups = groups;
    this.nesting = nesting;
    int[] unitOfEach = Partition.numbered(labels.length, i -> List.of(groups[i], labels[i]));
    int[][] members = Partition.members(unitOfEach);
    int[] ofUnits = Partition.numbered(members.length, unit -> strata[members[unit][0]]);
    this.units = unitOfEach;
    this.itemsOfUnits = members;
    this.unitsOfStrata = Partition.members(ofUnits);
    this.strata = Arrays.stream(unitOfEach).map(unit -> ofUnits[unit]).toArray();
  }

  /** Of the kept trials. */
  public static DesignBuilder of(Epochs epochs, Provenance provenance) {
    return ofTrials(epochs.trials(), epochs.times().window(), provenance);
  }

  public static DesignBuilder of(Features features, Provenance provenance) {
    return ofTrials(features.trials(), features.window(), provenance);
  }

  /**
   * Of one recording's trials, or of pooled ones.
   *
   * @param window the part of each trial that is used, which says whether two share samples
   */
  public static DesignBuilder ofTrials(List<Trial> trials, Window window, Provenance provenance) {
    return new DesignBuilder(
        trials.stream().map(Trial::factors).toList(),
        trials,
        window.end() - window.start(),
        provenance);
  }

  /** Of waves or a table's rows, by their factors. They have no order in time. */
  public static DesignBuilder ofRows(List<Factors> rows, Provenance provenance) {
    return new DesignBuilder(rows, List.of(), 0, provenance);
  }

  /** The number of items. */
  public int size() {
    return units.length;
  }

  /** What the units are; where they differ, the smallest kind. */
  public Level level() {
    return level;
  }

  public int unitCount() {
    return itemsOfUnits.length;
  }

  /**
   * How many people, sessions or runs there are, or levels of a factor named block in all runs. For
   * {@link Level#TRIAL} it is the items, and for {@link Level#RELATED} the groups.
   */
  public int count(Level of) {
    return Labels.of(numbers(of)).classes();
  }

  /** Each item's number among those that {@link #count} counts. */
  public int[] numbers(Level of) {
    return of == Level.TRIAL
        ? IntStream.range(0, size()).toArray()
        : nesting.getOrDefault(of, groups).clone();
  }

  /** Each item's unit. */
  public int[] units() {
    return units.clone();
  }

  /** The items of each unit, in rising order. */
  public int[][] members() {
    return Partition.members(units);
  }

  /** Each item's group. No group may have items on both sides of a split. */
  public int[] groups() {
    return groups.clone();
  }

  /** Each item's stratum. */
  public int[] strata() {
    return strata.clone();
  }

  /**
   * For each item, whether its epoch shares samples with that of one of these. Where a signal is
   * predicted, and not a label, such epochs must not lie on both sides of a split.
   */
  public boolean[] sharingSamplesWith(int[] items) {
    return timing.sharingSamplesWith(items, numbers(Level.RUN));
  }

  /** The design of some of the items, such as a training set, numbered in the order given. */
  public Design pick(int[] items) {
    Map<Level, int[]> picked = new EnumMap<>(Level.class);
    nesting.forEach((each, numbers) -> picked.put(each, renumbered(numbers, items)));
    return new Design(
        level,
        renumbered(labels, items),
        renumbered(groups, items),
        renumbered(strata, items),
        picked,
        timing.pick(items));
  }

  private static int[] renumbered(int[] numbers, int[] items) {
    return Partition.numbered(items.length, i -> numbers[items[i]]);
  }

  /**
   * One shuffle of the units inside their strata: for each item, the item whose label or other
   * value it takes. It is a permutation if the units of a stratum have one size.
   */
  public int[] shuffle(RandomGenerator random) {
    int[] donors = new int[size()];
    for (int[] stratum : unitsOfStrata) {
      int[] moved = stratum.clone();
      for (int i = moved.length - 1; i > 0; i--) {
        int other = random.nextInt(i + 1);
        int unit = moved[i];
        moved[i] = moved[other];
        moved[other] = unit;
      }
      for (int i = 0; i < moved.length; i++) {
        int[] takers = itemsOfUnits[stratum[i]];
        int[] givers = itemsOfUnits[moved[i]];
        for (int at = 0; at < takers.length; at++) {
          donors[takers[at]] = givers[at % givers.length];
        }
      }
    }
    return donors;
  }

  /** For each item 1 or -1, drawn once for each unit. */
  public double[] signs(RandomGenerator random) {
    double[] ofUnits = new double[unitCount()];
    Arrays.setAll(ofUnits, _ -> random.nextBoolean() ? 1 : -1);
    return Arrays.stream(units).mapToDouble(unit -> ofUnits[unit]).toArray();
  }

  /** One bootstrap sample: the items of as many units as each label has, drawn with replacement. */
  public int[] resample(RandomGenerator random) {
    IntStream.Builder drawn = IntStream.builder();
    for (int[] alike : Partition.members(labelsOf(IntStream.range(0, unitCount())))) {
      for (int i = 0; i < alike.length; i++) {
        Arrays.stream(itemsOfUnits[alike[random.nextInt(alike.length)]]).forEach(drawn);
      }
    }
    return drawn.build().toArray();
  }

  /** False if no stratum holds two labels, so that no shuffle changes them. */
  public boolean canShuffle() {
    return arrangements() > 1;
  }

  /**
   * How many different labellings the shuffles can give, which may be infinite. No exact p is
   * smaller than 1 over this number.
   */
  public double arrangements() {
    double ways = 1;
    for (int[] stratum : unitsOfStrata) {
      int placed = 0;
      for (int count : Labels.of(labelsOf(Arrays.stream(stratum))).counts()) {
        for (int i = 1; i <= count; i++) {
          placed++;
          ways = ways * placed / i;
        }
      }
    }
    return ways;
  }

  private int[] labelsOf(IntStream someUnits) {
    return someUnits.map(unit -> labels[itemsOfUnits[unit][0]]).toArray();
  }

  /** For a sentence: "16 people", "12 blocks". */
  @Override
  public String toString() {
    return level.counted(unitCount());
  }
}
