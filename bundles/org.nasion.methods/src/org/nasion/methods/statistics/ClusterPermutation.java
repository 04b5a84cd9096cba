package org.nasion.methods.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.Shuffles;

/**
 * Maris and Oostenveld's (2007) test over time and channels. Points whose t passes a threshold join
 * their neighbours of the same sign into clusters, and each cluster's sum of t is compared with the
 * largest sum of each permutation.
 */
public final class ClusterPermutation {
  private static final int PERMUTATIONS_IN_TASK = 32;

  /**
   * One cluster.
   *
   * @param points indices as in a {@link Block}
   */
  public record Cluster(int[] points, double mass, double p) {}

  /**
   * What the test found.
   *
   * @param clusters the heaviest first
   * @param permutations how many arrangements the p-values rest on, the observed one included
   */
  public record Outcome(double[] t, double threshold, List<Cluster> clusters, int permutations) {}

  private final List<float[]> cases;
  private final int firstGroup;
  private final int[][] neighbours;
  private final double[] sums;
  private final double[] squares;

  /**
   * A test of cases laid out as blocks are.
   *
   * @param firstGroup how many of the cases form the first of two independent groups, whose labels
   *     are shuffled; 0 to test all the cases against zero by flipping their signs
   */
  public ClusterPermutation(List<float[]> cases, int firstGroup, int[][] neighbours) {
    this.cases = List.copyOf(cases);
    this.firstGroup = firstGroup;
    this.neighbours = neighbours;
    sums = new double[cases.getFirst().length];
    squares = new double[sums.length];
    for (float[] values : cases) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += values[i];
        squares[i] += (double) values[i] * values[i];
      }
    }
  }

  /**
   * Runs it. Where there are no more sign patterns than permutations, each is used once and p is
   * exact.
   *
   * @param entry the p-value below which a point enters a cluster
   */
  public Outcome run(double entry, Tail tail, int permutations, Context context) {
    int n = cases.size();
    double threshold =
        Distributions.studentPoint(
            tail == Tail.BOTH ? entry / 2 : entry, firstGroup == 0 ? n - 1 : n - 2);
    // With both tails a pattern and its opposite give the same largest mass.
    double patterns = Math.pow(2, tail == Tail.BOTH ? n - 1 : n);
    boolean exact = firstGroup == 0 && patterns <= permutations + 1;
    int count = exact ? (int) patterns : permutations + 1;
    AtomicInteger done = new AtomicInteger();
    double[] largest =
        context
            .parallel(
                Math.ceilDiv(count, PERMUTATIONS_IN_TASK),
                task ->
                    IntStream.range(
                            task * PERMUTATIONS_IN_TASK,
                            Math.min(count, (task + 1) * PERMUTATIONS_IN_TASK))
                        .mapToDouble(
                            index -> {
                              context.progress((double) done.incrementAndGet() / count);
                              return clusters(t(chosen(index, exact, context)), threshold, tail)
                                  .stream()
                                  .mapToDouble(cluster -> Math.abs(cluster.mass()))
                                  .max()
                                  .orElse(0);
                            })
                        .toArray())
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] t = t(chosen(0, exact, context));
    List<Cluster> clusters =
        clusters(t, threshold, tail).stream()
            .map(
                cluster ->
                    new Cluster(
                        cluster.points(),
                        cluster.mass(),
                        (double)
                                Arrays.stream(largest)
                                    .filter(mass -> mass >= Math.abs(cluster.mass()) * (1 - 1e-9))
                                    .count()
                            / count))
            .sorted(Comparator.comparingDouble(cluster -> -Math.abs(cluster.mass())))
            .toList();
    return new Outcome(t, threshold, clusters, count);
  }

  /**
   * The cases whose sign is flipped, or that form the first group; arrangement 0 is the observed
   * one.
   */
  private int[] chosen(int index, boolean exact, Context context) {
    if (index == 0) {
      return IntStream.range(0, firstGroup).toArray();
    }
    RandomGenerator random = context.random("permutation", index);
    return firstGroup > 0
        ? Arrays.copyOf(Shuffles.order(cases.size(), random), firstGroup)
        : IntStream.range(0, cases.size())
            .filter(i -> exact ? (index >> i & 1) == 1 : random.nextBoolean())
            .toArray();
  }

  /** One-sample t, or t with pooled variance; 0 where the values do not vary. */
  private double[] t(int[] chosen) {
    double[] t = new double[sums.length];
    for (int index : chosen) {
      float[] values = cases.get(index);
      for (int i = 0; i < t.length; i++) {
        t[i] += values[i];
      }
    }
    double n = cases.size();
    double second = n - firstGroup;
    for (int i = 0; i < t.length; i++) {
      double rest = sums[i] - t[i];
      double mean = firstGroup == 0 ? (rest - t[i]) / n : t[i] / firstGroup - rest / second;
      double scatter =
          squares[i]
              - (firstGroup == 0
                  ? n * mean * mean
                  : t[i] * t[i] / firstGroup + rest * rest / second);
      double scale =
          firstGroup == 0 ? 1 / (n * (n - 1)) : (1.0 / firstGroup + 1 / second) / (n - 2);
      t[i] = scatter > 1e-13 * squares[i] ? mean / Math.sqrt(scatter * scale) : 0;
    }
    return t;
  }

  private List<Cluster> clusters(double[] t, double threshold, Tail tail) {
    List<Cluster> clusters = new ArrayList<>();
    boolean[] taken = new boolean[t.length];
    int[] queue = new int[t.length];
    int channels = neighbours.length;
    for (int seed = 0; seed < t.length; seed++) {
      int sign = t[seed] > 0 ? 1 : -1;
      if (taken[seed]
          || sign * t[seed] <= threshold
          || tail == (sign > 0 ? Tail.LESS : Tail.GREATER)) {
        continue;
      }
      taken[seed] = true;
      queue[0] = seed;
      int size = 1;
      double mass = 0;
      for (int next = 0; next < size; next++) {
        int point = queue[next];
        mass += t[point];
        int[] beside = neighbours[point % channels];
        for (int k = 0; k < beside.length + 2; k++) {
          int other =
              k < beside.length
                  ? point - point % channels + beside[k]
                  : k == beside.length ? point - channels : point + channels;
          if (other >= 0 && other < t.length && !taken[other] && sign * t[other] > threshold) {
            taken[other] = true;
            queue[size++] = other;
          }
        }
      }
      clusters.add(new Cluster(Arrays.copyOf(queue, size), mass, Double.NaN));
    }
    return clusters;
  }
}
