package org.nasion.core.figure;

import java.util.List;

/**
 * Panels in a grid.
 *
 * @param caption what a reader needs to understand it; may be empty
 */
public record Figure(String title, String caption, int columns, List<Panel> panels) {
  public Figure {
    panels = List.copyOf(panels);
  }

  public static Figure of(String title, Panel panel) {
    return of(title, List.of(panel));
  }

  /** With as many columns as suit the panels. */
  public static Figure of(String title, List<? extends Panel> panels) {
    int most =
        panels.stream().allMatch(ScalpMap.class::isInstance) ? 6 : panels.size() == 4 ? 2 : 3;
    return new Figure(title, "", Math.clamp(panels.size(), 1, most), List.copyOf(panels));
  }

  public Figure withTitle(String newTitle) {
    return new Figure(newTitle, caption, columns, panels);
  }

  public Figure withCaption(String newCaption) {
    return new Figure(title, newCaption, columns, panels);
  }

  public Figure inColumns(int count) {
    return new Figure(title, caption, count, panels);
  }
}
