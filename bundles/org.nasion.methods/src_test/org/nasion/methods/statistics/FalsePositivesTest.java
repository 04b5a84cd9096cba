package org.nasion.methods.statistics;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nasion.core.Numbers;
import org.nasion.core.stage.Seeds;
import org.nasion.testkit.TestContext;

/**
 * How often each test gives p of 0.05 or less when there is nothing to find. It prints the rates.
 */
class FalsePositivesTest {
  private static final int RUNS = 2000;

  private static double[] normal(RandomGenerator random, int count, double sd) {
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(count).toArray();
  }

  /**
   * The rate must lie within three standard errors of 5%, or a point lower, since exact tests
   * cannot use all of it.
   */
  private static void assertHonest(String name, int runs, ToDoubleFunction<RandomGenerator> test) {
    double rate =
        (double)
                IntStream.range(0, runs)
                    .filter(run -> test.applyAsDouble(Seeds.random(1, name, run)) <= 0.05)
                    .count()
            / runs;
    double margin = 3 * Math.sqrt(0.05 * 0.95 / runs);
    System.out.println(name + ": " + Numbers.brief(100 * rate) + "% of " + runs);
    assertTrue(rate <= 0.05 + margin && rate >= 0.04 - margin, name + " gave " + rate);
  }

  @Test
  void testsOfTablesKeepTheirLevel() {
    Lilliefors lilliefors = new Lilliefors();
    assertHonest("t", RUNS, random -> Student.oneSample(normal(random, 8, 1)).p(Tail.BOTH));
    assertHonest(
        "Welch, unequal variances",
        RUNS,
        random -> Student.welch(normal(random, 8, 3), normal(random, 20, 1)).p(Tail.BOTH));
    assertHonest(
        "Wilcoxon",
        RUNS,
        random -> RankTest.signedRank(normal(random, 12, 1), Tail.BOTH, 0.95).p());
    assertHonest(
        "Mann-Whitney",
        RUNS,
        random ->
            RankTest.rankSum(normal(random, 8, 1), normal(random, 10, 1), Tail.BOTH, 0.95).p());
    assertHonest(
        "Kruskal-Wallis",
        RUNS,
        random ->
            new KruskalWallis(
                    List.of(normal(random, 8, 1), normal(random, 10, 1), normal(random, 12, 1)))
                .p());
    assertHonest(
        "Spearman",
        RUNS,
        random -> Association.spearman(normal(random, 12, 1), normal(random, 12, 1)).p(Tail.BOTH));
    assertHonest("Lilliefors", RUNS, random -> lilliefors.p(normal(random, 15, 1)));
    assertHonest(
        "Holm, 8 tests",
        RUNS,
        random ->
            Arrays.stream(
                    Corrections.holm(
                        DoubleStream.generate(
                                () -> Student.oneSample(normal(random, 8, 1)).p(Tail.BOTH))
                            .limit(8)
                            .toArray()))
                .min()
                .orElseThrow());
    assertHonest(
        "mixed ANOVA, not spherical",
        RUNS,
        random ->
            Anova.effects(
                    new int[] {2},
                    new int[] {3},
                    IntStream.range(0, 16).map(i -> i % 2).toArray(),
                    Stream.generate(
                            () ->
                                new double[] {
                                  random.nextGaussian(),
                                  random.nextGaussian(),
                                  4 * random.nextGaussian()
                                })
                        .limit(16)
                        .toArray(double[][]::new))
                .getLast()
                .p());
  }

  @Test
  @Tag("slow")
  void clustersKeepTheirLevelInSmoothNoise() {
    int[][] chain = {{1}, {0, 2}, {1, 3}, {2}};
    for (int firstGroup : new int[] {0, 5}) {
      assertHonest(
          firstGroup == 0 ? "clusters, paired" : "clusters, two groups",
          1000,
          random -> {
            List<float[]> cases = Stream.generate(() -> smoothNoise(random)).limit(12).toList();
            return new ClusterPermutation(cases, firstGroup, chain)
                    .run(0.05, Tail.BOTH, 99, new TestContext().seeded(random.nextLong()))
                    .clusters()
                    .stream()
                    .mapToDouble(ClusterPermutation.Cluster::p)
                    .min()
                    .orElse(1);
          });
    }
  }

  private static float[] smoothNoise(RandomGenerator random) {
    float[] values = new float[4 * 40];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (float) (random.nextGaussian() + (i < 4 ? 0 : 0.6 * values[i - 4] + 0.3 * values[i - 1]));
    }
    return values;
  }
}
