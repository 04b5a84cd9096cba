package org.nasion.report;

import java.util.Arrays;
import java.util.List;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Image;
import org.nasion.core.figure.Plot;
import org.nasion.core.figure.ScalpLayout;
import org.nasion.core.figure.ScalpMap;

/**
 * Whether two figures hold the same numbers. Their own {@code equals} compares arrays by identity.
 */
final class Sameness {
  private Sameness() {}

  static boolean of(Figure one, Figure other) {
    return one.title().equals(other.title())
        && one.caption().equals(other.caption())
        && Arrays.deepEquals(parts(one.panels()), parts(other.panels()));
  }

  private static Object[] parts(List<?> items) {
    return items.stream().map(Sameness::part).toArray();
  }

  private static Object part(Object item) {
    return switch (item) {
      case Plot p -> new Object[] {p.title(), p.x(), p.y(), parts(p.curves()), p.marks()};
      case Curve c ->
          new Object[] {c.label(), c.x(), c.y(), c.low(), c.high(), c.style(), c.colour()};
      case Image i ->
          new Object[] {i.title(), i.x(), i.y(), i.value(), i.rows(), parts(i.overlays())};
      case ScalpMap m ->
          new Object[] {m.title(), m.value(), m.names(), m.positions(), m.values(), m.marked()};
      case ScalpLayout l -> new Object[] {l.title(), parts(l.plots()), l.positions()};
      case Bars b -> new Object[] {b.title(), b.y(), b.categories(), parts(b.series()), b.marks()};
      case Bars.Series s -> new Object[] {s.label(), s.heights(), s.low(), s.high(), s.people()};
      default -> item;
    };
  }
}
