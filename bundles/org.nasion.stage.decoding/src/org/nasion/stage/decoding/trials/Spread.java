package org.nasion.stage.decoding.trials;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Summaries of some scores. */
public final class Spread {
  private Spread() {}

  /** NaN if there are none. */
  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** Dividing by n - 1; NaN for fewer than two. */
  public static double sd(double[] values) {
    double mean = mean(values);
    return values.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                / (values.length - 1));
  }

  /** The 95th percentile, interpolated between ranks; NaN if there are none. */
  public static double upper(double[] values) {
    return new Percentile().withEstimationType(Percentile.EstimationType.R_7).evaluate(values, 95);
  }
}
