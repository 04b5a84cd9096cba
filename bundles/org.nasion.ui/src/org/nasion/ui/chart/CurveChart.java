package org.nasion.ui.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Plot;
import org.nasion.report.paint.Box;
import org.nasion.report.paint.Canvas;
import org.nasion.report.paint.Colours;
import org.nasion.report.paint.Placement;
import org.nasion.report.paint.PlotStyle;
import org.nasion.ui.Theme;
import org.nasion.ui.Ui;

/** One plot, drawn by SWTChart. What lies behind and over the lines is its user's to paint. */
public final class CurveChart {
  private static final int MOST_LINES = 300;
  private static final int TITLE_LINES = 3;
  private static final int TITLE_MARGINS = 12;
  private static final Color INK = new Color(0x1f, 0x23, 0x28);
  private static final Color PAPER = new Color(255, 255, 255);

  private final Chart chart;
  private String title = "";
  private Placement placement =
      new Placement(new Box(0, 0, 1, 1), Axis.TIME.between(0, 1), Axis.TIME.between(0, 1));

  public CurveChart(Composite parent, Consumer<GC> behind, Consumer<GC> over) {
    chart = new Chart(parent, SWT.NONE);
    for (Control each :
        Stream.concat(Stream.of(chart), Arrays.stream(chart.getChildren())).toList()) {
      Theme.follow(each, () -> Theme.colour(each, INK, PAPER));
    }
    chart.getLegend().setVisible(false);
    chart.getTitle().setForeground(INK);
    chart.getTitle().setFont(Theme.font(0.95, true));
    for (IAxis axis : chart.getAxisSet().getAxes()) {
      axis.getTitle().setForeground(INK);
      axis.getTitle().setFont(Theme.font(0.9, false));
      axis.getTick().setForeground(INK);
      axis.getTick().setFont(Theme.font(0.85, false));

      axis.getTick().setTickMarkStepHint(axis.getDirection() == IAxis.Direction.X ? 72 : 40);
      axis.getGrid().setStyle(LineStyle.NONE);
    }
    chart.addListener(SWT.Resize, event -> fitTitle());
    addPainter(behind, true);
    addPainter(over, false);
  }

  private void fitTitle() {
    chart
        .getTitle()
        .setText(
            Ui.wrapped(
                title, chart.getTitle().getFont(), chart.getSize().x - TITLE_MARGINS, TITLE_LINES));
  }

  private void addPainter(Consumer<GC> painter, boolean isBehind) {
    chart
        .getPlotArea()
        .addCustomPaintListener(
            new ICustomPaintListener() {
              @Override
              public void paintControl(PaintEvent event) {
                painter.accept(event.gc);
                event.gc.setAlpha(255);
              }

              @Override
              public boolean drawBehindSeries() {
                return isBehind;
              }
            });
  }

  /** False of a plot with categories, or with more lines than a chart draws quickly. */
  public static boolean suits(Plot plot) {
    return plot.x().categories().isEmpty()
        && plot.y().categories().isEmpty()
        && plot.curves().stream().mapToInt(curve -> runs(plot, curve).size()).sum() <= MOST_LINES;
  }

  public Control control() {
    return chart;
  }

  /** The control that holds the data alone, to whose corner {@link #placement} refers. */
  public Control area() {
    return chart.getPlotArea().getControl();
  }

  public Placement placement() {
    Point size = chart.getPlotArea().getSize();
    return new Placement(
        new Box(0, 0, Math.max(1, size.x), Math.max(1, size.y)), placement.x(), placement.y());
  }

  public void show(Plot plot, PlotStyle style) {
    placement = Placement.of(plot, placement.area());
    chart.suspendUpdate(true);
    for (ISeries<?> old : chart.getSeriesSet().getSeries()) {
      chart.getSeriesSet().deleteSeries(old.getId());
    }
    title = plot.title();
    fitTitle();
    chart.getTitle().setVisible(!plot.title().isEmpty());

    int count = 0;
    for (Curve curve : plot.curves()) {
      for (int[] run : runs(plot, curve)) {
        add(String.valueOf(count++), curve, run, style.pen(curve));
      }
    }
    chart.suspendUpdate(false);
    // Only now, since adding a series turns a logarithmic scale off.
    setUp(chart.getAxisSet().getXAxis(0), placement.x());
    setUp(chart.getAxisSet().getYAxis(0), placement.y());
    chart.updateLayout();
    chart.redraw();
  }

  private static void setUp(IAxis drawn, Axis axis) {
    drawn.getTick().setFormat(new TickFormat(axis));
    drawn.enableLogScale(false);
    drawn.setRange(new Range(axis.min(), axis.max()));
    drawn.enableLogScale(axis.scale() == Axis.Scale.LOG);
    drawn.setReversed(axis.scale() == Axis.Scale.REVERSED);
    drawn.getTitle().setText(axis.title());
    drawn.getTitle().setVisible(!axis.title().isEmpty());
  }

  private void add(String id, Curve curve, int[] run, Canvas.Pen pen) {
    ILineSeries<?> series =
        (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, id);
    series.setXSeries(Arrays.copyOfRange(curve.x(), run[0], run[1]));
    series.setYSeries(Arrays.copyOfRange(curve.y(), run[0], run[1]));
    boolean points = curve.style() == Curve.Style.POINTS || run[1] - run[0] == 1;
    Color colour = onPaper(pen.colour());
    series.setAntialias(SWT.ON);
    series.setLineColor(colour);
    series.setLineWidth(pen.width() > 1 && run[1] - run[0] < 2500 ? 2 : 1);
    series.setLineStyle(points ? LineStyle.NONE : pen.dashed() ? LineStyle.DASH : LineStyle.SOLID);
    series.setSymbolType(
        points ? ILineSeries.PlotSymbolType.CIRCLE : ILineSeries.PlotSymbolType.NONE);
    series.setSymbolColor(colour);
    series.setSymbolSize(curve.x().length > 40 ? 2 : 3);
  }

  /** A series has no opacity, so a faded colour is mixed with the paper's. */
  private static Color onPaper(int colour) {
    double opacity = Colours.opacity(colour);
    IntUnaryOperator part =
        shift -> (int) Math.round((colour >> shift & 255) * opacity + 255 * (1 - opacity));
    return new Color(part.applyAsInt(16), part.applyAsInt(8), part.applyAsInt(0));
  }

  /** The stretches between gaps, each as its first index and the one past its last. */
  private static List<int[]> runs(Plot plot, Curve curve) {
    List<int[]> runs = new ArrayList<>();
    int length = Math.min(curve.x().length, curve.y().length);
    int start = 0;
    for (int i = 0; i <= length; i++) {
      if (i == length || !hasPlace(plot.x(), curve.x()[i]) || !hasPlace(plot.y(), curve.y()[i])) {
        if (i > start) {
          runs.add(new int[] {start, i});
        }
        start = i + 1;
      }
    }
    return runs;
  }

  private static boolean hasPlace(Axis axis, double value) {
    return Double.isFinite(value) && (value > 0 || axis.scale() != Axis.Scale.LOG);
  }
}
