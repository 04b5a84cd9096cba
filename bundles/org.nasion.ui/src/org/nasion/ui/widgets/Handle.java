package org.nasion.ui.widgets;

import org.nasion.core.data.Window;

/**
 * A marker or a window on a figure's x axis, which the user can drag: a window by either end, or
 * whole by the strip at its top.
 *
 * @param id whatever tells its owner which one it is
 * @param panel the index of its panel, or {@link #EVERY_PANEL}
 * @param extent of no length for a marker
 * @param colour a place in the figures' palette
 */
public record Handle(String id, String label, int panel, Window extent, int colour) {
  public static final int EVERY_PANEL = -1;

  public static Handle marker(String id, double x) {
    return window(id, new Window(x, x));
  }

  /** Labelled with its id, on every panel. */
  public static Handle window(String id, Window extent) {
    return new Handle(id, id, EVERY_PANEL, extent, 2);
  }

  public Handle labelled(String text) {
    return new Handle(id, text, panel, extent, colour);
  }

  public Handle onPanel(int index) {
    return new Handle(id, label, index, extent, colour);
  }

  public Handle coloured(int place) {
    return new Handle(id, label, panel, extent, place);
  }

  Handle at(double start, double end) {
    return new Handle(id, label, panel, new Window(start, end), colour);
  }

  boolean isOn(int index) {
    return panel == EVERY_PANEL || panel == index;
  }
}
