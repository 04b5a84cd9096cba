package org.nasion.ui.widgets;

import java.util.List;
import org.eclipse.swt.widgets.Control;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.report.paint.Box;
import org.nasion.report.paint.Placement;
import org.nasion.report.paint.PlotStyle;

/** A control that draws some of a figure's panels. */
interface Surface {
  /** One pair of axes on it; a scalp layout has many. */
  record Region(int index, Panel panel, Placement placement, boolean isSmall) {
    Spot spot(int x, int y) {
      return new Spot(index, panel, placement.valueX(x), placement.valueY(y));
    }

    boolean contains(int x, int y) {
      Box area = placement.area();
      return x >= area.x() && x <= area.right() && y >= area.y() && y <= area.bottom();
    }
  }

  Control control();

  /** The control that takes the mouse, in whose pixels the regions are. */
  Control area();

  List<Region> regions();

  /** Draws its share of a figure. */
  void show(Figure figure, PlotStyle style);
}
