package org.nasion.stage.sep;

import org.nasion.core.Numbers;
import org.nasion.core.data.Window;

/** Times as they are spoken of in somatosensory work. */
final class Milliseconds {
  private Milliseconds() {}

  static String of(Window window) {
    return Numbers.brief(1000 * window.start())
        + " to "
        + Numbers.brief(1000 * window.end())
        + " ms";
  }
}
