package org.nasion.ui.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.nasion.ui.Theme;
import org.nasion.ui.Ui;

/** The lines below a figure: its caption, or for a moment a read-out. */
final class Footer extends CLabel {
  private static final int MARGIN = 8;
  private static final int MOST_LINES = 3;

  /** The figure's height for each line that the caption may take. */
  private static final int ROOM_FOR_LINE = 130;

  private String wrapped = "";

  Footer(Composite parent) {
    super(parent, SWT.NONE);
    GcCanvas.onPaper(this);
    setFont(Theme.font(0.9, false));
    setMargins(MARGIN, 1, MARGIN, 2);
  }

  /** Shows a caption under a figure of some size, and gives the height that it needs. */
  int fit(String caption, Point figure) {
    int mostLines = Math.clamp(figure.y / ROOM_FOR_LINE, 1, MOST_LINES);
    wrapped = Ui.wrapped(caption, getFont(), figure.x - 3 * MARGIN, mostLines);
    // An empty caption still leaves a line for the read-out.
    setText(wrapped + " ");
    int height = computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
    readOut("");
    return height;
  }

  /** With nothing to read out, the caption is back. */
  void readOut(String text) {
    setText(Ui.plain(text.isEmpty() ? wrapped : text));
  }
}
