package org.nasion.ui.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * The X server's mouse and keyboard. SWT's own posted clicks reach its listeners without their
 * place.
 */
final class Devices {
  private Devices() {}

  /** Takes the words of an xdotool command. */
  static void work(Object... words) {
    try {
      Process tool =
          new ProcessBuilder(
                  Stream.concat(Stream.of("xdotool"), Arrays.stream(words).map(String::valueOf))
                      .toList())
              .redirectErrorStream(true)
              .start();
      String said = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (tool.waitFor() != 0) {
        throw new AssertionError("xdotool failed: " + said);
      }
    } catch (IOException e) {
      throw new AssertionError("window tests need xdotool; install it", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
