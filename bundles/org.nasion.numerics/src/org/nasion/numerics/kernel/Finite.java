package org.nasion.numerics.kernel;

/** Looks for NaN and infinity at the speed of memory. */
public final class Finite {
  private static final int EXPONENT_BITS = 0x7f800000;

  private Finite() {}

  /** Compares the exponents as integers, which the compiler does in vectors. */
  public static boolean all(float[] values) {
    int largest = 0;
    for (float value : values) {
      largest = Math.max(largest, Float.floatToRawIntBits(value) & EXPONENT_BITS);
    }
    return largest != EXPONENT_BITS;
  }
}
