package org.nasion.core.figure;

import java.util.List;
import java.util.stream.Stream;

/** Curves on two axes. */
public record Plot(String title, Axis x, Axis y, List<Curve> curves, List<Mark> marks)
    implements Panel {
  public Plot {
    curves = List.copyOf(curves);
    marks = List.copyOf(marks);
  }

  public static Plot of(String title, Axis x, Axis y, List<Curve> curves) {
    return new Plot(title, x, y, curves, List.of());
  }

  public Plot plus(Mark mark) {
    return new Plot(title, x, y, curves, Stream.concat(marks.stream(), Stream.of(mark)).toList());
  }
}
