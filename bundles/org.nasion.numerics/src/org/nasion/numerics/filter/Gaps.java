package org.nasion.numerics.filter;

import java.util.Arrays;
import java.util.BitSet;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The places in a block whose values are not finite, which a filter must bridge. */
final class Gaps {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  private final BitSet missing = new BitSet(0);

  /**
   * Fills each gap with the value before it.
   *
   * @param before each channel's value before the block; where it is NaN, the first finite one
   *     serves, or else zero
   */
  Gaps(float[] values, float[] before) {
    if (allFinite(values)) {
      return;
    }
    int channels = before.length;
    for (int channel = 0; channel < channels; channel++) {
      float held =
          Float.isFinite(before[channel])
              ? before[channel]
              : firstFinite(values, channels, channel);
      for (int at = channel; at < values.length; at += channels) {
        if (Float.isFinite(values[at])) {
          held = values[at];
        } else {
          values[at] = Float.isFinite(held) ? held : 0;
          missing.set(at);
        }
      }
    }
  }

  static float[] unknown(int channels) {
    float[] values = new float[channels];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  /** NaN if there is none. */
  static float firstFinite(float[] values, int channels, int channel) {
    for (int at = channel; at < values.length; at += channels) {
      if (Float.isFinite(values[at])) {
        return values[at];
      }
    }
    return Float.NaN;
  }

  boolean isEmpty() {
    return missing.isEmpty();
  }

  boolean isMissing(int index) {
    return missing.get(index);
  }

  /** Opens the gaps again in a result whose first value stands for the one at {@code offset}. */
  void reopen(float[] result, int offset) {
    for (int at = missing.nextSetBit(offset);
        at >= 0 && at - offset < result.length;
        at = missing.nextSetBit(at + 1)) {
      result[at - offset] = Float.NaN;
    }
  }

  /** Zero times a finite number is zero, and times any other is NaN. */
  private static boolean allFinite(float[] values) {
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector sum = zero;
    int bound = SPECIES.loopBound(values.length);
    for (int at = 0; at < bound; at += SPECIES.length()) {
      sum = sum.add(FloatVector.fromArray(SPECIES, values, at).mul(zero));
    }
    float rest = 0;
    for (int at = bound; at < values.length; at++) {
      rest += values[at] * 0;
    }
    return rest == 0 && sum.compare(VectorOperators.EQ, zero).allTrue();
  }
}
