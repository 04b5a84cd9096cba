package org.nasion.numerics.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Looks for NaN and infinity at the speed of memory. */
public final class Finite {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /** Short calls are optimised sooner than one long loop. */
  private static final int STRETCH = 2048;

  private Finite() {}

  /** A finite number less itself is zero, and any other less itself is NaN. */
  public static boolean all(float[] values) {
    float[] sums = new float[SPECIES.length()];
    int bound = SPECIES.loopBound(values.length);
    for (int at = 0; at < bound; at += STRETCH) {
      addDifferences(values, at, Math.min(bound, at + STRETCH), sums);
    }
    float sum = 0;
    for (int at = bound; at < values.length; at++) {
      sum += values[at] - values[at];
    }
    for (float lane : sums) {
      sum += lane;
    }
    return sum == 0;
  }

  private static void addDifferences(float[] values, int start, int end, float[] sums) {
    FloatVector sum = FloatVector.fromArray(SPECIES, sums, 0);
    for (int at = start; at < end; at += SPECIES.length()) {
      FloatVector some = FloatVector.fromArray(SPECIES, values, at);
      sum = some.sub(some).add(sum);
    }
    sum.intoArray(sums, 0);
  }
}
