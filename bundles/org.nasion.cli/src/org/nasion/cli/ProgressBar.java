package org.nasion.cli;

import java.util.Locale;
import org.nasion.core.extension.Terminal;
import org.nasion.engine.Monitor;

/** One line that is drawn over and over, where a person is watching; elsewhere nothing. */
final class ProgressBar implements Monitor, AutoCloseable {
  private static final int CELLS = 24;
  private static final int WIDTH = 78;
  private static final long PAUSE_NANOS = 100_000_000;

  private final Terminal terminal;
  private long lastDrawn = System.nanoTime();
  private boolean shown;

  ProgressBar(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void progress(double share, String activity) {
    if (terminal.interactive() && System.nanoTime() - lastDrawn >= PAUSE_NANOS) {
      int filled = (int) (share * CELLS);
      draw(
          String.format(
              Locale.ROOT,
              "[%s%s] %3d%% %s",
              "#".repeat(filled),
              ".".repeat(CELLS - filled),
              (int) (100 * share),
              activity));
      lastDrawn = System.nanoTime();
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    if (shown) {
      draw("");
    }
  }

  private void draw(String line) {
    terminal.err().print("\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
    terminal.err().flush();
  }
}
