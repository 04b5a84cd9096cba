package org.nasion.ui.app;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.nasion.engine.Product;
import org.nasion.ui.Icons;
import org.nasion.ui.Theme;

/** The picture that is shown until the window is ready. */
final class Splash {
  private static final int TEXT_LEFT = 146;

  private Splash() {}

  static Shell open(Display display) {
    Shell shell = new Shell(display, SWT.NO_TRIM);
    shell.setText("Nasion");
    Image picture = Icons.descriptor("splash").createImage(display);
    shell.addListener(SWT.Dispose, event -> picture.dispose());
    shell.addPaintListener(
        event -> {
          GC gc = event.gc;
          gc.drawImage(picture, 0, 0);
          gc.setForeground(display.getSystemColor(SWT.COLOR_WHITE));
          gc.setFont(Theme.font(3.4, true));
          gc.drawString("Nasion", TEXT_LEFT, 106 - gc.getFontMetrics().getHeight(), true);
          gc.setFont(Theme.font(1.1, false));
          gc.drawString("EEG and fNIRS  ·  version " + Product.version(), TEXT_LEFT + 3, 108, true);
        });
    Rectangle screen = display.getPrimaryMonitor().getBounds();
    Rectangle size = picture.getBounds();
    shell.setBounds(
        screen.x + (screen.width - size.width) / 2,
        screen.y + (screen.height - size.height) / 2,
        size.width,
        size.height);
    shell.open();
    while (display.readAndDispatch()) {
      shell.update();
    }
    return shell;
  }
}
