package org.nasion.core.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;

/** A number with its unit, for a setting that takes several, as a limit in µV or in µM does. */
public record Quantity(double value, String unit) {
  private static final Pattern WRITTEN =
      Pattern.compile("([+\\-\u2212]?[\\d.,]+(?:[eE][+-]?\\d+)?)[\\s\u00a0\u202f]*(.*)");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Map<String, Integer> PREFIXES =
      Map.of("n", -9, "µ", -6, "m", -3, "c", -2, "", 0, "k", 3);
  private static final Map<String, Double> SECONDS = Map.of("sec", 1.0, "min", 60.0, "h", 3600.0);
  private static final List<String> BASES = List.of("s", "Hz", "V", "M", "m");

  /** Reads "150 uV" or "0.5"; the unit of a bare number is empty. */
  public static Quantity parse(String text) {
    Matcher parts = WRITTEN.matcher(text.strip());
    if (!parts.matches() || !Double.isFinite(Numbers.parse(parts.group(1)))) {
      throw new InputException("\"" + text + "\" is not a number");
    }
    if (THOUSANDS.matcher(parts.group(1)).matches()) {
      throw new InputException(
          "the comma in \""
              + text
              + "\" may mark decimals or thousands; write a decimal point, or no comma");
    }
    return new Quantity(Numbers.parse(parts.group(1)), parts.group(2));
  }

  /** The value in another unit; none if that measures something else. */
  public OptionalDouble in(String wanted) {
    String given =
        unit.replaceFirst("^[u\u03bc](?=[sVvM]$)", "µ")
            .replaceFirst("^[uµ\u03bc]V/cm\\^?[2²]$", "µV/cm²")
            .replaceFirst("(?i)hz$", "Hz")
            .replaceFirst("v$", "V");
    if (given.equals(wanted) || unit.equals(wanted)) {
      return OptionalDouble.of(value);
    }
    Double seconds = SECONDS.get(given);
    if (seconds != null) {
      return new Quantity(value * seconds, "s").in(wanted);
    }
    for (String base : BASES) {
      Integer from = exponent(given, base);
      Integer to = exponent(wanted, base);
      if (from != null && to != null) {
        // In decimal, so that 17.5 ms is the very number that 0.0175 s is.
        return OptionalDouble.of(
            BigDecimal.valueOf(value).scaleByPowerOfTen(from - to).doubleValue());
      }
    }
    return OptionalDouble.empty();
  }

  private static @Nullable Integer exponent(String unit, String base) {
    return unit.endsWith(base)
        ? PREFIXES.get(unit.substring(0, unit.length() - base.length()))
        : null;
  }

  @Override
  public String toString() {
    return (Numbers.brief(value) + " " + unit).strip();
  }
}
