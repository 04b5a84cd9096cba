package org.nasion.report.paint;

/** Colours that stay apart for colour-blind readers. */
public final class Colours {
  public static final int WHITE = 0xffffffff;
  static final int INK = 0xff1f2328;
  static final int MUTED = 0xff59636e;
  static final int GREY = 0xff9aa0a6;
  static final int FAINT = 0xffd5d9de;

  /** Okabe and Ito's set without its yellow, then three of Paul Tol's muted set. */
  private static final int[] PALETTE = {
    0xff0072b2,
    0xffd55e00,
    0xff009e73,
    0xffcc79a7,
    0xffe69f00,
    0xff56b4e9,
    INK,
    0xff882255,
    0xff999933,
    0xff332288
  };

  static final int COUNT = PALETTE.length;

  private Colours() {}

  /** The colour at a place in the palette, which repeats. */
  public static int at(int place) {
    return PALETTE[Math.floorMod(place, COUNT)];
  }

  static int faded(int colour, double opacity) {
    return (int) Math.round(opacity * 255) << 24 | colour & 0xffffff;
  }

  public static double opacity(int colour) {
    return (colour >>> 24) / 255.0;
  }

  static int mix(int from, int to, double share) {
    int mixed = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          (int) ((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share + 0.5) << shift;
    }
    return mixed;
  }

  /** Black or white, whichever reads better on the background. */
  static int on(int background) {
    double luma =
        0.299 * (background >> 16 & 255)
            + 0.587 * (background >> 8 & 255)
            + 0.114 * (background & 255);
    return luma > 135 ? INK : WHITE;
  }
}
