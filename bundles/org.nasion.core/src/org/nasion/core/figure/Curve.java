package org.nasion.core.figure;

import java.util.stream.IntStream;

/**
 * A line or points, perhaps in a band.
 *
 * @param label for the legend, which lists each label once; empty to stay out of it
 * @param low the band's lower edge, or no values; likewise {@code high}
 * @param colour a place in the palette, {@link #BY_LABEL} or {@link #GREY}
 */
public record Curve(
    String label, double[] x, double[] y, double[] low, double[] high, Style style, int colour) {
  /** The same colour for the same label throughout a figure. */
  public static final int BY_LABEL = -1;

  public static final int GREY = -2;

  /** How the values are drawn. */
  public enum Style {
    LINE,
    DASHED,
    /** One of many, as in a butterfly plot. */
    THIN,
    POINTS
  }

  public static Curve of(String label, double[] x, double[] y) {
    return new Curve(label, x, y, new double[0], new double[0], Style.LINE, BY_LABEL);
  }

  public Curve withBand(double[] newLow, double[] newHigh) {
    return new Curve(label, x, y, newLow, newHigh, style, colour);
  }

  /** With a band of plus and minus the error. */
  public Curve withError(double[] error) {
    return withBand(
        IntStream.range(0, y.length).mapToDouble(i -> y[i] - error[i]).toArray(),
        IntStream.range(0, y.length).mapToDouble(i -> y[i] + error[i]).toArray());
  }

  public Curve withStyle(Style newStyle) {
    return new Curve(label, x, y, low, high, newStyle, colour);
  }

  public Curve withColour(int newColour) {
    return new Curve(label, x, y, low, high, style, newColour);
  }

  public boolean hasBand() {
    return low.length > 0;
  }
}
