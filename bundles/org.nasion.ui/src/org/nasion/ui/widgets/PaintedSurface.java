package org.nasion.ui.widgets;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Region;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.ScalpLayout;
import org.nasion.report.paint.Box;
import org.nasion.report.paint.Painter;
import org.nasion.report.paint.Placement;
import org.nasion.report.paint.PlotStyle;

/** One panel of a figure, or all of them, as the report's painter draws them. */
final class PaintedSurface implements Surface {
  /** As an index: the whole figure, whose maps may then share a colour bar. */
  static final int ALL = -1;

  private final int index;
  private final Canvas canvas;
  private final Map<Panel, Region> regions = new IdentityHashMap<>();
  private Figure figure = Figure.of("", List.<Panel>of());
  private @Nullable Image picture;

  PaintedSurface(Composite parent, int index, BiConsumer<Surface, GC> overlay) {
    this.index = index;
    canvas = GcCanvas.onPaper(new Canvas(parent, SWT.DOUBLE_BUFFERED));
    canvas.addListener(SWT.Resize, event -> forget());
    canvas.addListener(SWT.Dispose, event -> forget());
    canvas.addPaintListener(
        event -> {
          event.gc.drawImage(picture(), 0, 0);
          overlay.accept(this, event.gc);
        });
  }

  private Image picture() {
    if (picture == null) {
      Point size = canvas.getSize();
      regions.clear();
      picture =
          GcCanvas.picture(
              canvas.getDisplay(),
              size.x,
              size.y,
              gc ->
                  Painter.paint(
                      figure, new GcCanvas(gc, this::note), new Box(0, 0, size.x, size.y)));
    }
    return picture;
  }

  private void note(Panel panel, Placement placement) {
    for (int i = 0; i < figure.panels().size(); i++) {
      Panel whole = figure.panels().get(i);
      if (whole == panel
          || whole instanceof ScalpLayout layout
              && layout.plots().stream().anyMatch(plot -> plot == panel)) {
        regions.put(panel, new Region(index == ALL ? i : index, panel, placement, whole != panel));
      }
    }
  }

  private void forget() {
    if (picture != null) {
      picture.dispose();
    }
    picture = null;
  }

  @Override
  public Control control() {
    return canvas;
  }

  @Override
  public Control area() {
    return canvas;
  }

  @Override
  public List<Region> regions() {
    picture();
    return List.copyOf(regions.values());
  }

  @Override
  public void show(Figure whole, PlotStyle style) {
    figure = index == ALL ? whole.withTitle("") : Figure.of("", whole.panels().get(index));
    forget();
    canvas.redraw();
  }
}
