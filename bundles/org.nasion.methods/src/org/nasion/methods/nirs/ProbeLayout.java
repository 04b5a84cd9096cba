package org.nasion.methods.nirs;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nasion.core.data.Position;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Plot;

/** Draws the sources, the detectors and the pairs between them, as seen from above. */
public final class ProbeLayout {
  private ProbeLayout() {}

  /** In cm. A probe on a head is spread out about the vertex; a flat one is left as it is. */
  public static UnaryOperator<Position> flattening(List<Pair> pairs) {
    List<Position> optodes =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.optics().sourceAt(), pair.optics().detectorAt()))
            .toList();
    DoubleSummaryStatistics heights = optodes.stream().mapToDouble(Position::z).summaryStatistics();
    double radius = optodes.stream().mapToDouble(Position::norm).average().orElse(0);
    boolean round =
        heights.getMax() - heights.getMin() > 1e-4
            && optodes.stream().allMatch(optode -> Math.abs(optode.norm() - radius) < 0.4 * radius);
    return optode ->
        round ? optode.flattened().scaled(100 * radius * Math.PI / 2) : optode.scaled(100);
  }

  /** Bad pairs are dashed. */
  public static Plot plot(List<Pair> pairs) {
    UnaryOperator<Position> flat = flattening(pairs);
    List<Curve> curves = new ArrayList<>();
    for (Pair pair : pairs) {
      Curve line =
          curve(
              pair.bad() ? "bad pair" : "good pair",
              Stream.of(pair.optics().sourceAt(), pair.optics().detectorAt()).map(flat).toList());
      curves.add(
          pair.bad()
              ? line.withStyle(Curve.Style.DASHED).withColour(Curve.GREY)
              : line.withColour(2));
    }
    curves.add(
        curve("source", pairs.stream().map(pair -> flat.apply(pair.optics().sourceAt())).toList())
            .withStyle(Curve.Style.POINTS)
            .withColour(1));
    curves.add(
        curve(
                "detector",
                pairs.stream().map(pair -> flat.apply(pair.optics().detectorAt())).toList())
            .withStyle(Curve.Style.POINTS)
            .withColour(0));
    return Plot.of("Probe", Axis.of("Left to right", "cm"), Axis.of("Back to front", "cm"), curves);
  }

  private static Curve curve(String label, List<Position> points) {
    return Curve.of(
        label,
        points.stream().mapToDouble(Position::x).toArray(),
        points.stream().mapToDouble(Position::y).toArray());
  }
}
