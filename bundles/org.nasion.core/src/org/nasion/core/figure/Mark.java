package org.nasion.core.figure;

import org.nasion.core.data.Window;

/**
 * A line across a panel, or a shaded stretch where {@code from} and {@code to} differ.
 *
 * @param vertical true if its values lie on the x axis
 */
public record Mark(boolean vertical, double from, double to, String label) {
  public static Mark atX(double x, String label) {
    return new Mark(true, x, x, label);
  }

  public static Mark atY(double y, String label) {
    return new Mark(false, y, y, label);
  }

  public static Mark during(Window window, String label) {
    return new Mark(true, window.start(), window.end(), label);
  }
}
