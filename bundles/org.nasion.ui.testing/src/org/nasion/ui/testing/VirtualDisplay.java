package org.nasion.ui.testing;

import java.io.IOException;
import java.util.Map;

/** An X server of the test's own, so that nobody's mouse is taken. */
record VirtualDisplay(Process server, String name) implements AutoCloseable {
  static VirtualDisplay open() throws IOException {
    Process server;
    try {
      server =
          new ProcessBuilder(
                  "Xvfb",
                  "-displayfd",
                  "1",
                  "-screen",
                  "0",
                  "1920x1080x24",
                  "-dpi",
                  "96",
                  "-nolisten",
                  "tcp",
                  "-noreset",
                  // No key repeats, however long a busy machine holds it down.
                  "-r")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      throw new IOException("window tests need Xvfb; install it", missing);
    }
    String number = server.inputReader().readLine();
    if (number == null) {
      throw new IOException("Xvfb did not start");
    }
    return new VirtualDisplay(server, ":" + number.strip());
  }

  void offerTo(Map<String, String> environment) {
    environment.putAll(
        Map.of(
            "DISPLAY",
            name,
            "GDK_BACKEND",
            "x11",
            "NO_AT_BRIDGE",
            "1",
            "GSETTINGS_BACKEND",
            "memory"));
  }

  @Override
  public void close() {
    server.destroy();
  }
}
