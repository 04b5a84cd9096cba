package org.nasion.report.paint;

import java.util.List;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.Plot;

/** The look of a figure's plots, for a chart on a screen that draws the lines and axes itself. */
public final class PlotStyle {
  private final Legend legend;

  public PlotStyle(List<Panel> panels) {
    legend = new Legend(panels);
  }

  public Canvas.Pen pen(Curve curve) {
    return legend.pen(curve);
  }

  /** All that lies behind the lines: zero lines, marks, bands and error bars. */
  public void paintBackdrop(Plot plot, Canvas canvas, Placement placement) {
    List<Curve> bands =
        plot.curves().stream()
            .filter(Curve::hasBand)
            .map(
                curve ->
                    new Curve(
                        curve.label(),
                        curve.x(),
                        new double[0],
                        curve.low(),
                        curve.high(),
                        curve.style(),
                        curve.colour()))
            .toList();
    new PlotPainter(canvas, legend)
        .paintData(new Plot("", plot.x(), plot.y(), bands, plot.marks()), placement.frame());
    placement.frame().labelMarks(canvas, plot.marks());
  }

  public double legendHeight(double width) {
    return legend.height(width);
  }

  public void paintLegend(Canvas canvas, Box box) {
    legend.draw(canvas, box);
  }
}
