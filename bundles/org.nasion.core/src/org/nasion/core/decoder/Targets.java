package org.nasion.core.decoder;

import java.util.Arrays;
import org.nasion.core.data.Channels;

/**
 * What a regressor learns to give. The arrays are shared, so never change them.
 *
 * @param outputs their names and units; the unit of a velocity ends in "/s"
 * @param rows one for each row of the observations, with a value for each output
 */
public record Targets(Channels outputs, double[][] rows) {
  /** A copy of one output. */
  public double[] column(int output) {
    return Arrays.stream(rows).mapToDouble(row -> row[output]).toArray();
  }

  public Targets pick(int[] indices) {
    return new Targets(
        outputs, Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new));
  }
}
