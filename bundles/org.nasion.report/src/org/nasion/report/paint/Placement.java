package org.nasion.report.paint;

import java.util.List;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Plot;

/** Where a panel's data are drawn, on axes that have both their ends. */
public record Placement(Box area, Axis x, Axis y) {
  static Placement of(Frame frame) {
    return new Placement(frame.area(), frame.x().axis(), frame.y().axis());
  }

  /** A plot that fills an area, on the axes that its figure would have. */
  public static Placement of(Plot plot, Box area) {
    Axis x = PlotPainter.xAxis(List.of(plot));
    return new Placement(area, x, PlotPainter.yAxis(List.of(plot), x));
  }

  Frame frame() {
    return Frame.over(area, x, y);
  }

  public double pixelX(double value) {
    return frame().x().place(value);
  }

  public double pixelY(double value) {
    return frame().y().place(value);
  }

  public double valueX(double pixel) {
    return value(x, (pixel - area.x()) / area.width());
  }

  public double valueY(double pixel) {
    return value(y, (area.bottom() - pixel) / area.height());
  }

  private static double value(Axis axis, double share) {
    return switch (axis.scale()) {
      case LINEAR -> axis.min() + share * (axis.max() - axis.min());
      case REVERSED -> axis.max() - share * (axis.max() - axis.min());
      case LOG -> axis.min() * Math.pow(axis.max() / axis.min(), share);
    };
  }
}
