package org.nasion.methods.statistics;

import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Position;

/** Which electrodes lie next to each other. */
public final class Neighbours {
  private Neighbours() {}

  /**
   * For each position the indices of its neighbours. Two are neighbours if they are no further
   * apart than {@code reach} times the local spacing of either, which is the distance to its second
   * nearest.
   */
  public static int[][] of(List<Position> positions, double reach) {
    double[] spacing =
        positions.stream()
            .mapToDouble(
                place ->
                    positions.stream()
                        .mapToDouble(place::distance)
                        .sorted()
                        .limit(3)
                        .max()
                        .orElse(0))
            .toArray();
    return IntStream.range(0, spacing.length)
        .mapToObj(
            i ->
                IntStream.range(0, spacing.length)
                    .filter(
                        j ->
                            j != i
                                && positions.get(i).distance(positions.get(j))
                                    <= reach * Math.max(spacing[i], spacing[j]))
                    .toArray())
        .toArray(int[][]::new);
  }
}
