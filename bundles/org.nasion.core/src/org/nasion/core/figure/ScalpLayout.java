package org.nasion.core.figure;

import java.util.List;
import org.nasion.core.data.Position;

/** Small plots on common axes, each at its electrode's place and titled with its name. */
public record ScalpLayout(String title, List<Plot> plots, List<Position> positions)
    implements Panel {
  public ScalpLayout {
    plots = List.copyOf(plots);
    positions = List.copyOf(positions);
  }
}
