package org.nasion.format.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.nasion.core.format.NumberType;

/**
 * How one channel's values become whole numbers. The physical limits are as the header's eight
 * letters give them.
 */
record Scale(double low, double high, int digitalLow, int digitalHigh) {
  private static final int LETTERS = 8;

  /**
   * The finest scale that holds the range; whole numbers, such as trigger codes, stay exact where
   * they fit.
   */
  static Scale of(double least, double most, boolean whole, NumberType type) {
    int limit = 1 << (8 * type.bytes() - 1);
    if (!(least <= most) || whole && least >= -limit && most < limit) {
      return new Scale(-limit, limit - 1, -limit, limit - 1);
    } else if (whole
        && most - least < 2.0 * limit
        && Math.abs(least) < 1e6
        && type == NumberType.INT16) {
      return new Scale(least, least + 2.0 * limit - 1, -limit, limit - 1);
    }
    double margin = least < most ? 0 : Math.max(Math.abs(least) * 1e-3, 1e-3);
    return new Scale(
        outwards(least, RoundingMode.FLOOR, most + margin - least),
        outwards(most + margin, RoundingMode.CEILING, most + margin - least),
        -limit,
        limit - 1);
  }

  double step() {
    return (high - low) / ((double) digitalHigh - digitalLow);
  }

  /** A missing value becomes the one nearest to zero. */
  int digital(float value) {
    return Math.clamp(
        Math.round(((Float.isNaN(value) ? 0 : value) - low) / step()) + digitalLow,
        digitalLow,
        digitalHigh);
  }

  /** A number in at most eight letters, with an exponent only if it must have one. */
  static String text(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    String plain = exact.toPlainString();
    return plain.length() <= LETTERS ? plain : exact.unscaledValue() + "E" + -exact.scale();
  }

  /**
   * The nearest value beyond this one that eight letters can hold: with no exponent, unless that is
   * too coarse.
   */
  private static double outwards(double value, RoundingMode direction, double range) {
    BigDecimal exact = BigDecimal.valueOf(value);
    for (int decimals = LETTERS - 2; decimals >= 0; decimals--) {
      BigDecimal rounded = exact.setScale(decimals, direction).stripTrailingZeros();
      if (rounded.toPlainString().length() <= LETTERS
          && (Math.abs(rounded.doubleValue() - value) <= range || Math.abs(value) > 0.01)) {
        return rounded.doubleValue();
      }
    }
    return exact.round(new MathContext(3, direction)).doubleValue();
  }
}
