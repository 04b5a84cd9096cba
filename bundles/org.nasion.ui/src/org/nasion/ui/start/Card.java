package org.nasion.ui.start;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.nasion.ui.Icons;
import org.nasion.ui.Theme;
import org.nasion.ui.Ui;

/** A large button of the welcome page: an icon, a title, and a line or two about it. */
final class Card extends Canvas {
  private static final int PADDING = 10;
  private static final int TEXT_LEFT = 38;

  private final String icon;
  private final String title;
  private final String about;
  private boolean isUnderMouse;

  Card(Composite parent, String icon, String title, String about, Runnable work) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.icon = icon;
    this.title = title;
    this.about = about;
    Theme.BACKGROUND.behind(this).setData(Ui.NAME, title);
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(this);
    getAccessible()
        .addAccessibleListener(
            org.eclipse.swt.accessibility.AccessibleListener.getNameAdapter(
                event -> event.result = title));
    addPaintListener(event -> paint(event.gc));
    for (int type : new int[] {SWT.MouseEnter, SWT.MouseExit, SWT.FocusIn, SWT.FocusOut}) {
      addListener(
          type,
          event -> {
            isUnderMouse = type == SWT.MouseEnter || isUnderMouse && type != SWT.MouseExit;
            redraw();
          });
    }
    addListener(SWT.Traverse, event -> event.doit = true);
    addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1 && getClientArea().contains(event.x, event.y)) {
            Ui.later(work);
          }
        });
    addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR || event.character == ' ') {
            Ui.later(work);
          }
        });
  }

  private TextLayout layOut(int width) {
    TextLayout text = new TextLayout(getDisplay());
    text.setText(title + "\n" + about);
    text.setWidth(Math.max(40, width - TEXT_LEFT - PADDING));
    text.setSpacing(2);
    text.setStyle(
        new TextStyle(Theme.font(1.05, true), Theme.ACCENT.colour(), null), 0, title.length());
    text.setStyle(
        new TextStyle(Theme.font(0.95, false), Theme.FAINT.colour(), null),
        title.length() + 1,
        title.length() + about.length());
    return text;
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int width = widthHint > TEXT_LEFT ? widthHint : 400;
    TextLayout text = layOut(width);
    int height = text.getBounds().height + 2 * PADDING - 2;
    text.dispose();
    return new Point(widthHint == SWT.DEFAULT ? width : widthHint, height);
  }

  private void paint(GC gc) {
    Rectangle all = getClientArea();
    gc.setAntialias(SWT.ON);
    gc.setBackground(Theme.PANEL.colour());
    gc.fillRoundRectangle(0, 0, all.width - 1, all.height - 1, 10, 10);
    gc.setForeground((isUnderMouse || isFocusControl() ? Theme.ACCENT : Theme.LINE).colour());
    gc.drawRoundRectangle(0, 0, all.width - 1, all.height - 1, 10, 10);
    gc.drawImage(Icons.image(icon), 12, PADDING + 1);
    TextLayout text = layOut(all.width);
    text.draw(gc, TEXT_LEFT, PADDING);
    text.dispose();
  }
}
