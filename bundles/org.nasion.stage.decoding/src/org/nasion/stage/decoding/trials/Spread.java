package org.nasion.stage.decoding.trials;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.nasion.methods.statistics.Sample;

/** Summaries of some scores. */
public final class Spread {
  private Spread() {}

  /** NaN if there are none. */
  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** Dividing by n - 1; NaN for fewer than two. */
  public static double sd(double[] values) {
    return Sample.of(values).sd();
  }

  /** The 95th percentile, interpolated between ranks; NaN if there are none. */
  public static double upper(double[] values) {
    return new Percentile().withEstimationType(Percentile.EstimationType.R_7).evaluate(values, 95);
  }
}
