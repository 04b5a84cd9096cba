package org.nasion.stage.decoding.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.decoder.Gram;
import org.nasion.methods.decoding.Rows;
import org.nasion.methods.decoding.Split;
import org.nasion.numerics.linear.Matrices;

/**
 * The trials' inner products, summed from the start of the epoch up to each edge of a window. A
 * window's Gram matrix is then one subtraction, however many features it has.
 *
 * @param edges the samples, in rising order, before which the sums stop
 * @param sums one matrix for each edge, of which the upper triangle counts
 */
record RunningGram(int channels, int[] edges, List<Gram> sums) {
  /** The samples at which the windows begin or end. */
  static int[] edges(List<TimeAxis.Range> windows) {
    return windows.stream()
        .flatMapToInt(window -> IntStream.of(window.start(), window.end()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The first {@code training} rows are for training. */
  static RunningGram of(double[][] rows, int training, int channels, int[] edges) {
    List<Gram> sums =
        new ArrayList<>(List.of(new Gram(0, training, new double[rows.length][rows.length])));
    for (int edge = 1; edge < edges.length; edge++) {
      double[][] sum =
          Matrices.rowGram(Rows.between(rows, edges[edge - 1] * channels, edges[edge] * channels));
      for (int row = 0; row < sum.length; row++) {
        Matrices.addScaled(sum[row], 1, sums.getLast().products()[row]);
      }
      sums.add(new Gram((edges[edge] - edges[0]) * channels, training, sum));
    }
    return new RunningGram(channels, edges, sums);
  }

  /** For a split of the same rows, and some of the edges. */
  RunningGram pick(Split split, int[] wanted) {
    return new RunningGram(
        channels,
        wanted,
        Arrays.stream(wanted)
            .mapToObj(edge -> before(edge).pick(split.training(), split.test()))
            .toList());
  }

  private Gram before(int edge) {
    return sums.get(Arrays.binarySearch(edges, edge));
  }

  /** A window's matrix, in a square array that the caller uses again and again. */
  Gram window(TimeAxis.Range window, double[][] space) {
    Gram before = before(window.start());
    Gram through = before(window.end());
    for (int row = 0; row < space.length; row++) {
      subtract(through.products()[row], before.products()[row], space[row], row);
    }
    return new Gram(window.length() * channels, through.training(), space);
  }

  private static void subtract(double[] a, double[] b, double[] difference, int from) {
    for (int j = from; j < difference.length; j++) {
      difference[j] = a[j] - b[j];
    }
  }
}
