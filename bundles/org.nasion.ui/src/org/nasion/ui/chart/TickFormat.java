package org.nasion.ui.chart;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.FieldPosition;
import java.util.Locale;
import org.nasion.core.figure.Axis;

/** The labels of an axis. A wide logarithmic one has only its powers of ten, which then all fit. */
final class TickFormat extends DecimalFormat {
  private static final long serialVersionUID = 1;
  private static final double WIDE = 100;

  private final boolean hasOnlyPowers;

  TickFormat(Axis axis) {
    super("0.##########", DecimalFormatSymbols.getInstance(Locale.ROOT));
    hasOnlyPowers = axis.scale() == Axis.Scale.LOG && axis.max() >= WIDE * axis.min();
  }

  @Override
  public StringBuffer format(double value, StringBuffer text, FieldPosition field) {
    double power = Math.log10(value);
    return hasOnlyPowers && Math.abs(power - Math.rint(power)) > 1e-6
        ? text
        : super.format(value, text, field);
  }
}
