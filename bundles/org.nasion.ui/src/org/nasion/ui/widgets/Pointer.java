package org.nasion.ui.widgets;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.nasion.core.Numbers;
import org.nasion.core.data.Window;
import org.nasion.core.figure.Bars;
import org.nasion.report.paint.Box;
import org.nasion.report.paint.Colours;
import org.nasion.report.paint.Placement;
import org.nasion.ui.Theme;

/** The mouse on a figure: read-out, zoom, the cursor and the handles, which it also draws. */
final class Pointer {
  private static final int REACH = 5;
  private static final int STRIP = 16;
  private static final int LEAST_UPRIGHT_DRAG = 40;
  private static final double WHEEL_ZOOM = 1.3;

  private enum Grip {
    START,
    END,
    WHOLE,
    CURSOR,
    BOX
  }

  private record Drag(
      Surface surface, Surface.Region region, Grip grip, Optional<Handle> handle, Point from) {}

  private final FigureWidget widget;
  private List<Handle> handles = List.of();
  private double cursor = Double.NaN;
  private Optional<Drag> drag = Optional.empty();
  private Point to = new Point(0, 0);

  Pointer(FigureWidget widget) {
    this.widget = widget;
  }

  void setHandles(List<Handle> newHandles) {
    handles = List.copyOf(newHandles);
  }

  void setCursor(double x) {
    cursor = x;
  }

  void attach(Surface surface) {
    Control area = surface.area();
    area.addListener(
        SWT.MouseDown,
        event -> {
          if (event.button == 1) {
            press(surface, event);
          }
        });
    area.addListener(
        SWT.MouseMove,
        event -> drag.ifPresentOrElse(active -> move(active, event), () -> hover(surface, event)));
    area.addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1) {
            release(event);
          }
        });
    area.addListener(SWT.MouseExit, event -> widget.readOut(""));
    area.addListener(SWT.MouseDoubleClick, event -> widget.zoom(zoom -> Zoom.NONE));
    area.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          if ((event.stateMask & SWT.MOD1) != 0) {
            event.doit = false;
            regionAt(surface, event).ifPresent(region -> wheel(region.placement(), event));
          }
        });
  }

  private void wheel(Placement at, Event event) {
    double factor = event.count > 0 ? 1 / WHEEL_ZOOM : WHEEL_ZOOM;
    widget.zoom(
        zoom ->
            zoom.toX(
                at.x(),
                at.valueX(event.x + (at.area().x() - event.x) * factor),
                at.valueX(event.x + (at.area().right() - event.x) * factor)));
  }

  private static Optional<Surface.Region> regionAt(Surface surface, Event event) {
    return surface.regions().stream()
        .filter(region -> region.contains(event.x, event.y))
        .findFirst();
  }

  private Drag dragFrom(Surface surface, Surface.Region region, Event event) {
    Point from = new Point(event.x, event.y);
    List<Handle> near = handlesOn(region);
    for (Handle handle : near) {
      double start = Math.abs(event.x - region.placement().pixelX(handle.extent().start()));
      double end = Math.abs(event.x - region.placement().pixelX(handle.extent().end()));
      if (Math.min(start, end) <= REACH) {
        return new Drag(
            surface,
            region,
            handle.extent().length() == 0 ? Grip.WHOLE : start < end ? Grip.START : Grip.END,
            Optional.of(handle),
            from);
      }
    }
    int strip = (int) (event.y - region.placement().area().y()) / STRIP;
    if (strip < near.size()
        && near.get(strip).extent().contains(region.placement().valueX(event.x))) {
      return new Drag(surface, region, Grip.WHOLE, Optional.of(near.get(strip)), from);
    }
    return new Drag(
        surface,
        region,
        widget.hasCursor() && (event.stateMask & SWT.SHIFT) == 0 ? Grip.CURSOR : Grip.BOX,
        Optional.empty(),
        from);
  }

  private List<Handle> handlesOn(Surface.Region region) {
    return handles.stream()
        .filter(handle -> !region.isSmall() && handle.isOn(region.index()))
        .toList();
  }

  private void hover(Surface surface, Event event) {
    Optional<Surface.Region> region = regionAt(surface, event);
    widget.readOut(region.map(found -> ReadOut.of(found.spot(event.x, event.y))).orElse(""));
    boolean grips = region.flatMap(found -> dragFrom(surface, found, event).handle()).isPresent();
    surface
        .area()
        .setCursor(
            event.display.getSystemCursor(
                grips
                    ? SWT.CURSOR_SIZEWE
                    : region.isPresent() ? SWT.CURSOR_CROSS : SWT.CURSOR_ARROW));
  }

  private void press(Surface surface, Event event) {
    to = new Point(event.x, event.y);
    drag = regionAt(surface, event).map(region -> dragFrom(surface, region, event));
    drag.filter(active -> active.grip() == Grip.CURSOR).ifPresent(active -> move(active, event));
  }

  private void move(Drag active, Event event) {
    Placement at = active.region().placement();
    to =
        new Point(
            (int) Math.clamp(event.x, at.area().x(), at.area().right()),
            (int) Math.clamp(event.y, at.area().y(), at.area().bottom()));
    if (active.grip() == Grip.CURSOR) {
      widget.cursorMoved(at.valueX(to.x));
    }
    widget.readOut(
        dragged(active)
            .map(Pointer::describe)
            .orElseGet(() -> ReadOut.of(active.region().spot(to.x, to.y))));
    widget.redrawOverlays();
  }

  private static String describe(Handle handle) {
    Window extent = handle.extent();
    return handle.label()
        + ": "
        + Numbers.brief(extent.start())
        + (extent.length() == 0 ? "" : " to " + Numbers.brief(extent.end()));
  }

  /** The handle where the mouse has taken it, at a round value: no finer than a pixel. */
  private Optional<Handle> dragged(Drag active) {
    Placement at = active.region().placement();
    double pixel = Math.abs(at.valueX(to.x + 1) - at.valueX(to.x));
    DoubleUnaryOperator round =
        value ->
            BigDecimal.valueOf(value)
                .setScale((int) -Math.floor(Math.log10(pixel)), RoundingMode.HALF_EVEN)
                .doubleValue();
    double x = round.applyAsDouble(at.valueX(to.x));
    double shift = at.valueX(to.x) - at.valueX(active.from().x);
    return active
        .handle()
        .map(
            handle ->
                switch (active.grip()) {
                  case START ->
                      handle.at(Math.min(x, handle.extent().end() - pixel), handle.extent().end());
                  case END ->
                      handle.at(
                          handle.extent().start(), Math.max(x, handle.extent().start() + pixel));
                  default ->
                      handle.at(
                          round.applyAsDouble(handle.extent().start() + shift),
                          round.applyAsDouble(handle.extent().end() + shift));
                });
  }

  private void release(Event event) {
    if (drag.isEmpty()) {
      return;
    }
    Drag active = drag.get();
    move(active, event);
    drag = Optional.empty();
    Placement at = active.region().placement();
    Optional<Handle> moved = dragged(active).filter(handle -> to.x != active.from().x);
    if (moved.isPresent()) {
      handles =
          handles.stream()
              .map(handle -> handle.equals(active.handle().orElseThrow()) ? moved.get() : handle)
              .toList();
      widget.handleMoved(moved.get());
    } else if (Math.abs(to.x - active.from().x) < REACH) {
      widget.clicked(active.region().spot(to.x, to.y));
    } else if (active.grip() == Grip.BOX) {
      boolean upright = Math.abs(to.y - active.from().y) >= LEAST_UPRIGHT_DRAG;
      widget.zoom(
          zoom ->
              (upright
                      ? zoom.toY(
                          active.region().index(), at.valueY(active.from().y), at.valueY(to.y))
                      : zoom)
                  .toX(at.x(), at.valueX(active.from().x), at.valueX(to.x)));
    }
  }

  void paint(Surface surface, GC gc) {
    Rectangle clip = gc.getClipping();
    gc.setFont(Theme.font(0.85, true));
    gc.setLineStyle(SWT.LINE_SOLID);
    for (Surface.Region region : surface.regions()) {
      Box area = region.placement().area();
      gc.setClipping(
          clip.intersection(
              new Rectangle(
                  (int) area.x(),
                  (int) area.y(),
                  (int) area.width() + 1,
                  (int) area.height() + 1)));
      List<Handle> here = handlesOn(region);
      for (int i = 0; i < here.size(); i++) {
        Handle handle = here.get(i);
        paint(
            gc,
            region.placement(),
            drag.filter(active -> active.handle().equals(Optional.of(handle)))
                .flatMap(this::dragged)
                .orElse(handle),
            i);
      }
      if (Double.isFinite(region.placement().pixelX(cursor)) && !(region.panel() instanceof Bars)) {
        gc.setForeground(Theme.colour(Colours.at(6)));
        gc.setLineWidth(1);
        gc.drawLine(
            (int) region.placement().pixelX(cursor),
            (int) area.y(),
            (int) region.placement().pixelX(cursor),
            (int) area.bottom());
      }
    }
    gc.setClipping(clip);
    drag.filter(active -> active.grip() == Grip.BOX && active.surface() == surface)
        .ifPresent(active -> paintBox(gc, active));
  }

  private void paintBox(GC gc, Drag active) {
    Box area = active.region().placement().area();
    boolean upright = Math.abs(to.y - active.from().y) >= LEAST_UPRIGHT_DRAG;
    gc.setAlpha(50);
    gc.setBackground(Theme.colour(Colours.at(0)));
    gc.fillRectangle(
        active.from().x,
        upright ? active.from().y : (int) area.y(),
        to.x - active.from().x,
        upright ? to.y - active.from().y : (int) area.height());
  }

  /** Each handle has a strip of its own at the top, so that overlapping windows can all be held. */
  private static void paint(GC gc, Placement at, Handle handle, int strip) {
    int one = (int) Math.round(at.pixelX(handle.extent().start()));
    int other = (int) Math.round(at.pixelX(handle.extent().end()));
    int left = Math.min(one, other);
    int width = Math.abs(other - one);
    int top = (int) at.area().y();
    Color colour = Theme.colour(Colours.at(handle.colour()));
    gc.setBackground(colour);
    gc.setForeground(colour);
    gc.setAlpha(24);
    gc.fillRectangle(left, top, width, (int) at.area().height());
    gc.setAlpha(50);
    gc.fillRectangle(left, top + strip * STRIP, width, STRIP);
    gc.setAlpha(255);
    gc.setLineWidth(width == 0 ? 2 : 1);
    for (int x : new int[] {one, other}) {
      gc.drawLine(x, top, x, (int) at.area().bottom());
      gc.fillRoundRectangle(x - 2, top + strip * STRIP, 5, STRIP, 4, 4);
    }
    gc.setForeground(Theme.colour(Colours.at(6)));
    gc.drawString(handle.label(), left + 6, top + strip * STRIP + 1, true);
  }
}
