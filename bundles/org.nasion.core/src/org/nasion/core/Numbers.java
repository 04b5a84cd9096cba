package org.nasion.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][+-]?\\d+)?");

  private Numbers() {}

  /** For sentences and labels: four significant digits, and all the digits of a whole part. */
  public static String brief(double value) {
    return Math.abs(value) >= 1000 && Math.abs(value) < 1e15
        ? Long.toString(Math.round(value))
        : text(value, 4);
  }

  /** For tables: twelve significant digits. A value that does not exist is empty. */
  public static String full(double value) {
    return Double.isFinite(value) ? text(value, 12) : "";
  }

  /** A count with its noun, as in "1 trial" and "2 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A number with a decimal point or a decimal comma, or NaN if the text is none. */
  public static double parse(String text) {
    String plain = text.strip().replace('\u2212', '-');
    return DECIMAL.matcher(plain).matches()
        ? Double.parseDouble(plain.replace(',', '.'))
        : Double.NaN;
  }

  private static String text(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean extreme = value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15);
    return extreme ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }
}
