package org.nasion.ui.widgets;

import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Region;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Plot;
import org.nasion.report.paint.PlotStyle;
import org.nasion.ui.chart.CurveChart;

/** One plot of a figure as a chart. */
final class ChartSurface implements Surface {
  private final int index;
  private final CurveChart chart;
  private List<Plot> shown = List.of();
  private PlotStyle style = new PlotStyle(List.of());

  ChartSurface(Composite parent, int index, BiConsumer<Surface, GC> overlay) {
    this.index = index;
    chart = new CurveChart(parent, this::paintBackdrop, gc -> overlay.accept(this, gc));
  }

  private void paintBackdrop(GC gc) {
    shown.forEach(plot -> style.paintBackdrop(plot, new GcCanvas(gc), chart.placement()));
  }

  @Override
  public Control control() {
    return chart.control();
  }

  @Override
  public Control area() {
    return chart.area();
  }

  @Override
  public List<Region> regions() {
    return shown.stream().map(plot -> new Region(index, plot, chart.placement(), false)).toList();
  }

  @Override
  public void show(Figure figure, PlotStyle newStyle) {
    shown = List.of((Plot) figure.panels().get(index));
    style = newStyle;
    chart.show(shown.getFirst(), style);
  }
}
