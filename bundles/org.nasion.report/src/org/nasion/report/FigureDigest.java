package org.nasion.report;

import java.util.List;
import org.nasion.core.data.Position;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Image;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Plot;
import org.nasion.core.figure.ScalpLayout;
import org.nasion.core.figure.ScalpMap;

/** A number that changes whenever anything in a figure does, and costs far less than drawing it. */
final class FigureDigest {
  private long state;

  private FigureDigest() {}

  static long of(Figure figure) {
    FigureDigest digest = new FigureDigest();
    digest.addAll(figure.title(), figure.caption(), figure.columns(), figure.panels());
    return digest.state;
  }

  private void mix(long bits) {
    state = Long.rotateLeft((state ^ bits) * 0x9e3779b97f4a7c15L, 29) + 1;
  }

  private void addAll(Object... items) {
    mix(items.length);
    for (Object item : items) {
      add(item);
    }
  }

  private void add(Object item) {
    switch (item) {
      case double[] values -> {
        mix(values.length);
        for (double value : values) {
          mix(Double.doubleToLongBits(value));
        }
      }
      case String text -> {
        mix(text.length());
        for (int i = 0; i < text.length(); i++) {
          mix(text.charAt(i));
        }
      }
      case Object[] items -> addAll(items);
      case List<?> items -> addAll(items.toArray());
      case Number number -> mix(Double.doubleToLongBits(number.doubleValue()));
      case Curve c ->
          addAll(c.label(), c.x(), c.y(), c.low(), c.high(), c.style().name(), c.colour());
      case Axis a ->
          addAll(a.label(), a.unit(), a.min(), a.max(), a.scale().name(), a.categories());
      case Mark m -> addAll(m.vertical() ? 1 : 0, m.from(), m.to(), m.label());
      case Position p -> addAll(p.x(), p.y(), p.z());
      case Plot p -> addAll(p.title(), p.x(), p.y(), p.curves(), p.marks());
      case Image i -> addAll(i.title(), i.x(), i.y(), i.value(), i.rows(), i.overlays());
      case ScalpMap m ->
          addAll(m.title(), m.value(), m.names(), m.positions(), m.values(), m.marked());
      case ScalpLayout l -> addAll(l.title(), l.plots(), l.positions());
      case Bars b -> addAll(b.title(), b.y(), b.categories(), b.series(), b.marks());
      case Bars.Series s -> addAll(s.label(), s.heights(), s.low(), s.high(), s.people());
      default -> throw new IllegalArgumentException("no digest of " + item.getClass());
    }
  }
}
