package org.nasion.ui.widgets;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.nasion.core.figure.Panel;
import org.nasion.report.paint.Box;
import org.nasion.report.paint.Painter;
import org.nasion.ui.Theme;
import org.nasion.ui.Ui;

/**
 * Many small panels, of which one is selected by mouse or arrow keys. Only those in sight are
 * drawn.
 */
public final class PanelGrid extends Canvas {
  private static final int MARGIN = 4;

  /**
   * One panel with two lines below it.
   *
   * @param tone the colour of the second line
   * @param isStruck true to fade it and cross it out, as something that is removed
   */
  public record Cell(Panel panel, String title, String note, Theme tone, boolean isStruck) {
    public static Cell of(Panel panel) {
      return new Cell(panel, panel.title(), "", Theme.FAINT, false);
    }
  }

  private final int leastWidth;
  private final double aspect;
  private final Map<Panel, Image> pictures = new IdentityHashMap<>();
  private final List<IntConsumer> selectionListeners = new ArrayList<>();
  private final List<IntConsumer> activationListeners = new ArrayList<>();
  private List<Cell> cells = List.of();
  private int selected = -1;

  /**
   * A grid with as many columns as fit.
   *
   * @param leastWidth of a cell, in pixels
   * @param aspect a panel's height for each unit of its width
   */
  public PanelGrid(Composite parent, int leastWidth, double aspect) {
    super(parent, SWT.V_SCROLL | SWT.DOUBLE_BUFFERED);
    this.leastWidth = leastWidth;
    this.aspect = aspect;
    Theme.PANEL.behind(this);
    addPaintListener(event -> paint(event.gc));
    addListener(
        SWT.Resize,
        event -> {
          keepPicturesOf(List.of());
          fit();
        });
    addListener(SWT.Dispose, event -> keepPicturesOf(List.of()));
    getVerticalBar().addListener(SWT.Selection, event -> redraw());
    addListener(
        SWT.MouseDown,
        event -> {
          setFocus();
          IntStream.range(0, cells.size())
              .filter(i -> boundsOf(i).contains(event.x, event.y))
              .findFirst()
              .ifPresent(this::choose);
        });
    addListener(
        SWT.MouseDoubleClick,
        event -> {
          if (selected >= 0 && boundsOf(selected).contains(event.x, event.y)) {
            activate();
          }
        });
    addListener(SWT.KeyDown, this::key);
    addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
  }

  /** Keeps the selection, and the pictures of the panels that are the very same as before. */
  public void show(List<Cell> newCells) {
    cells = List.copyOf(newCells);
    selected = Math.min(selected, cells.size() - 1);
    keepPicturesOf(cells);
    fit();
  }

  /** From 0, or -1 for none. */
  public int selected() {
    return selected;
  }

  /** Selects a cell and scrolls to it; no listener is told. */
  public void select(int index) {
    selected = Math.clamp(index, -1, cells.size() - 1);
    Rectangle bounds = boundsOf(Math.max(0, selected));
    int beyond =
        bounds.y < 0
            ? bounds.y - MARGIN
            : Math.max(0, bounds.y + bounds.height + MARGIN - getClientArea().height);
    getVerticalBar()
        .setSelection(
            getVerticalBar().getSelection()
                + (getClientArea().height > bounds.height ? beyond : 0));
    redraw();
  }

  public void onSelect(IntConsumer listener) {
    selectionListeners.add(listener);
  }

  /** For a double click, Space or Enter. Other keys come to a listener for SWT.KeyDown. */
  public void onActivate(IntConsumer listener) {
    activationListeners.add(listener);
  }

  /** The middle of a cell on the screen, where a test can put the mouse. */
  public Point locate(int index) {
    Rectangle bounds = boundsOf(index);
    return toDisplay(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2);
  }

  private void choose(int index) {
    if (index >= 0 && index < cells.size()) {
      select(index);
      selectionListeners.forEach(listener -> listener.accept(index));
    }
  }

  private void activate() {
    if (selected >= 0) {
      activationListeners.forEach(listener -> listener.accept(selected));
    }
  }

  private void key(Event event) {
    event.doit = false;
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> choose(selected - 1);
      case SWT.ARROW_RIGHT -> choose(selected + 1);
      case SWT.ARROW_UP -> choose(selected - columns());
      case SWT.ARROW_DOWN -> choose(Math.min(cells.size() - 1, selected + columns()));
      case SWT.HOME -> choose(0);
      case SWT.END -> choose(cells.size() - 1);
      case SWT.SPACE, SWT.CR -> activate();
      default -> event.doit = true;
    }
  }

  private int columns() {
    return Math.max(1, (getClientArea().width - MARGIN) / leastWidth);
  }

  private int lineHeight() {
    return (int) (Theme.font(0.9, false).getFontData()[0].getHeight() * 1.75);
  }

  private Rectangle boundsOf(int index) {
    int width = Math.max(3 * MARGIN, (getClientArea().width - MARGIN) / columns());
    int height = (int) (width * aspect) + 2 * lineHeight() + MARGIN;
    return new Rectangle(
        MARGIN + index % columns() * width,
        MARGIN + index / columns() * height - getVerticalBar().getSelection(),
        width - MARGIN,
        height - MARGIN);
  }

  private void fit() {
    int row = boundsOf(0).height + MARGIN;
    int page = Math.max(1, getClientArea().height);
    getVerticalBar()
        .setValues(
            getVerticalBar().getSelection(),
            0,
            Math.max(page, MARGIN + row * Math.ceilDiv(cells.size(), columns())),
            page,
            row / 3,
            page);
    redraw();
  }

  private void keepPicturesOf(List<Cell> kept) {
    pictures
        .entrySet()
        .removeIf(
            entry -> {
              boolean gone = kept.stream().noneMatch(cell -> cell.panel() == entry.getKey());
              if (gone) {
                entry.getValue().dispose();
              }
              return gone;
            });
  }

  private void paint(GC gc) {
    for (int i = 0; i < cells.size(); i++) {
      if (boundsOf(i).intersects(gc.getClipping())) {
        paint(gc, cells.get(i), boundsOf(i), i == selected);
      }
    }
  }

  private void paint(GC gc, Cell cell, Rectangle at, boolean isSelected) {
    int height = at.height - 2 * lineHeight() - 2;
    gc.setBackground(Theme.BACKGROUND.colour());
    gc.fillRectangle(at);
    gc.drawImage(
        pictures.computeIfAbsent(
            cell.panel(),
            panel ->
                GcCanvas.picture(
                    getDisplay(),
                    at.width,
                    height,
                    drawn ->
                        Painter.thumbnail(
                            panel,
                            new GcCanvas(drawn),
                            new Box(MARGIN, MARGIN, at.width - 2 * MARGIN, height - 2 * MARGIN)))),
        at.x,
        at.y);
    if (cell.isStruck()) {
      gc.setAlpha(130);
      gc.setBackground(GcCanvas.PAPER);
      gc.fillRectangle(at.x, at.y, at.width, height);
      gc.setAlpha(255);
      gc.setForeground(Theme.ERROR.colour());
      gc.setLineWidth(2);
      gc.drawLine(at.x + 8, at.y + height - 8, at.x + at.width - 8, at.y + 8);
    }
    label(gc, cell.title(), true, Theme.TEXT, at, at.y + height);
    label(gc, cell.note(), false, cell.tone(), at, at.y + height + lineHeight());
    gc.setForeground((isSelected ? Theme.ACCENT : Theme.LINE).colour());
    gc.setLineWidth(isSelected ? 3 : 1);
    gc.drawRoundRectangle(at.x, at.y, at.width - 1, at.height - 1, 6, 6);
  }

  private static void label(GC gc, String text, boolean bold, Theme tone, Rectangle at, int top) {
    gc.setFont(Theme.font(0.9, bold));
    gc.setForeground(tone.colour());
    String fitted = Ui.shortened(gc, text, at.width - MARGIN);
    gc.drawString(fitted, at.x + (at.width - gc.stringExtent(fitted).x) / 2, top, true);
  }
}
