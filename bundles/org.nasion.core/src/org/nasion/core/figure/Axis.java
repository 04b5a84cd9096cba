package org.nasion.core.figure;

import java.util.List;

/**
 * An axis or a colour scale.
 *
 * @param min NaN to follow the data, as with {@code max}
 * @param categories if there are any, they label the cells of an image in the place of numbers
 */
public record Axis(
    String label, String unit, double min, double max, Scale scale, List<String> categories) {
  public static final Axis TIME = of("Time", "s");
  public static final Axis FREQUENCY = of("Frequency", "Hz");

  /** How values map to places. */
  public enum Scale {
    LINEAR,
    /** Negative up, or the first row on top. */
    REVERSED,
    LOG
  }

  public Axis {
    categories = List.copyOf(categories);
  }

  public static Axis of(String label, String unit) {
    return new Axis(label, unit, Double.NaN, Double.NaN, Scale.LINEAR, List.of());
  }

  public static Axis ofCategories(String label, List<String> categories) {
    return new Axis(label, "", 0, categories.size() - 1, Scale.LINEAR, categories);
  }

  public Axis between(double low, double high) {
    return new Axis(label, unit, low, high, scale, categories);
  }

  public Axis withScale(Scale newScale) {
    return new Axis(label, unit, min, max, newScale, categories);
  }

  /** As it is printed: "Time (s)". */
  public String title() {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }
}
