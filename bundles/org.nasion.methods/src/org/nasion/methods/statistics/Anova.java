package org.nasion.methods.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.numerics.linear.Matrices;

/**
 * Analysis of variance with any number of factors between and within people. Sums of squares are of
 * type III, so groups may differ in size; every group must have someone, and every person a value
 * in each cell within.
 */
public final class Anova {
  /**
   * A main effect or an interaction.
   *
   * @param between the indices of its factors between people; likewise {@code within}
   * @param epsilon Greenhouse and Geisser's; 1 where sphericity cannot fail
   */
  public record Effect(
      List<Integer> between,
      List<Integer> within,
      double f,
      double df,
      double errorDf,
      double epsilon) {
    /** With the degrees of freedom shrunk by epsilon. */
    public double p() {
      return Distributions.fisherAbove(f, epsilon * df, epsilon * errorDf);
    }

    public double pIfSpherical() {
      return Distributions.fisherAbove(f, df, errorDf);
    }

    public double partialEtaSquared() {
      return f * df / (f * df + errorDf);
    }

    /**
     * Of partial eta squared, from the noncentral F distribution with the shrunk degrees of
     * freedom.
     */
    public Interval interval(double confidence) {
      DoubleUnaryOperator end =
          chance -> {
            double noncentrality =
                Distributions.whereFalls(
                    shift ->
                        Distributions.noncentralFisherBelow(
                            f, epsilon * df, epsilon * errorDf, shift),
                    chance);
            return noncentrality / (noncentrality + epsilon * (df + errorDf) + 1);
          };
      return Double.isFinite(f)
          ? new Interval(
              end.applyAsDouble((1 + confidence) / 2), end.applyAsDouble((1 - confidence) / 2))
          : Interval.NONE;
    }
  }

  private Anova() {}

  /** The one effect of independent groups. */
  public static Effect oneWay(List<double[]> groups) {
    int[] groupOf =
        IntStream.range(0, groups.size())
            .flatMap(i -> Arrays.stream(groups.get(i)).mapToInt(_ -> i))
            .toArray();
    return effects(
            new int[] {groups.size()},
            new int[0],
            groupOf,
            groups.stream()
                .flatMapToDouble(Arrays::stream)
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new))
        .getFirst();
  }

  /**
   * Every effect, the main ones first. Cells are numbered with the last factor changing fastest.
   *
   * @param between how many levels each factor between people has; likewise {@code within}
   * @param groupOf each person's cell between
   * @param values a row for each person, with a value for each cell within
   */
  public static List<Effect> effects(
      int[] between, int[] within, int[] groupOf, double[][] values) {
    int groups = Arrays.stream(between).reduce(1, Math::multiplyExact);
    double[] sizes = new double[groups];
    Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    double size =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).map(value -> value * value).sum();
    List<Effect> effects = new ArrayList<>();
    for (List<Integer> inner : subsets(within.length)) {
      double[][] scores = Matrices.rowProducts(values, contrasts(within, inner));
      int width = scores[0].length;
      double[][] means = new double[groups][width];
      for (int person = 0; person < scores.length; person++) {
        for (int k = 0; k < width; k++) {
          means[groupOf[person]][k] += scores[person][k] / sizes[groupOf[person]];
        }
      }
      double[][] scatter =
          Matrices.columnGram(
              IntStream.range(0, scores.length)
                  .mapToObj(
                      person ->
                          IntStream.range(0, width)
                              .mapToDouble(k -> scores[person][k] - means[groupOf[person]][k])
                              .toArray())
                  .toArray(double[][]::new));
      double error = IntStream.range(0, width).mapToDouble(k -> scatter[k][k]).sum();
      double epsilon =
          width == 1
              ? 1
              : error
                  * error
                  / (width
                      * Arrays.stream(scatter)
                          .flatMapToDouble(Arrays::stream)
                          .map(value -> value * value)
                          .sum());
      double errorDf = (double) (scores.length - groups) * width;
      for (List<Integer> outer : subsets(between.length)) {
        double[][] hypothesis = contrasts(between, outer);
        double df = (double) hypothesis.length * width;
        double f =
            error <= 1e-24 * size
                ? Double.NaN
                : sumOfSquares(hypothesis, means, sizes) / df / (error / errorDf);
        effects.add(new Effect(outer, inner, f, df, errorDf, epsilon));
      }
    }
    return effects.stream()
        .skip(1)
        .sorted(
            Comparator.<Effect>comparingInt(
                effect -> effect.between().size() + effect.within().size()))
        .toList();
  }

  private static double sumOfSquares(double[][] hypothesis, double[][] means, double[] sizes) {
    double[][] weighted =
        Arrays.stream(hypothesis)
            .map(
                row -> IntStream.range(0, row.length).mapToDouble(i -> row[i] / sizes[i]).toArray())
            .toArray(double[][]::new);
    double[][] precision = Matrices.inverse(Matrices.rowProducts(weighted, hypothesis));
    return Arrays.stream(Matrices.transpose(Matrices.product(hypothesis, means)))
        .mapToDouble(estimate -> Matrices.dot(estimate, Matrices.product(precision, estimate)))
        .sum();
  }

  /**
   * Orthonormal rows over the cells: Helmert's contrasts of the chosen factors, and the mean over
   * the others.
   */
  private static double[][] contrasts(int[] levels, List<Integer> chosen) {
    List<double[]> rows = List.of(new double[] {1});
    for (int factor = 0; factor < levels.length; factor++) {
      int count = levels[factor];
      List<double[]> own =
          chosen.contains(factor)
              ? IntStream.range(1, count)
                  .mapToObj(
                      k ->
                          IntStream.range(0, count)
                              .mapToDouble(
                                  i -> (i < k ? 1 : i == k ? -k : 0) / Math.sqrt(k * (k + 1.0)))
                              .toArray())
                  .toList()
              : List.of(DoubleStream.generate(() -> 1 / Math.sqrt(count)).limit(count).toArray());
      rows =
          rows.stream()
              .flatMap(
                  row ->
                      own.stream()
                          .map(
                              next ->
                                  Arrays.stream(row)
                                      .flatMap(a -> Arrays.stream(next).map(b -> a * b))
                                      .toArray()))
              .toList();
    }
    return rows.toArray(double[][]::new);
  }

  private static List<List<Integer>> subsets(int count) {
    return IntStream.range(0, 1 << count)
        .mapToObj(
            bits -> IntStream.range(0, count).filter(i -> (bits >> i & 1) == 1).boxed().toList())
        .toList();
  }
}
