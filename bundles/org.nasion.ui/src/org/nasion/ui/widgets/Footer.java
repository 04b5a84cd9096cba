package org.nasion.ui.widgets;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.TextLayout;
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
    TextLayout lines = new TextLayout(getDisplay());
    lines.setFont(getFont());
    lines.setText(caption);
    lines.setWidth(Math.max(100, figure.x - 3 * MARGIN));
    int count = Math.min(lines.getLineCount(), Math.clamp(figure.y / ROOM_FOR_LINE, 1, MOST_LINES));
    int[] starts = lines.getLineOffsets();
    starts[count] = caption.length();
    int height = count * lines.getLineBounds(0).height + 5;
    lines.dispose();
    wrapped =
        IntStream.range(0, count)
            .mapToObj(i -> caption.substring(starts[i], starts[i + 1]).strip())
            .collect(Collectors.joining("\n"));
    readOut("");
    return height;
  }

  /** With nothing to read out, the caption is back. */
  void readOut(String text) {
    setText(Ui.plain(text.isEmpty() ? wrapped : text));
  }
}
