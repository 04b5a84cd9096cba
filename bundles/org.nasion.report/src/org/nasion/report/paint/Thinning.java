package org.nasion.report.paint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a curve's values into lines of pixels, with no more points than can be seen. */
final class Thinning {
  /** The width in pixels within which only the lowest and the highest point are kept. */
  private static final double COLUMN = 0.5;

  private Thinning() {}

  /** The stretches between gaps. Each keeps its ends, and every peak. */
  static List<double[]> lines(Frame frame, double[] x, double[] y) {
    List<double[]> lines = new ArrayList<>();
    Points run = new Points();
    for (int i = 0; i < Math.min(x.length, y.length); i++) {
      double across = frame.x().place(x[i]);
      double down = frame.y().place(y[i]);
      if (!Double.isNaN(across) && !Double.isNaN(down)) {
        run.add(across, down);
      } else if (!run.isEmpty()) {
        lines.add(thinned(run.take(), frame.area()));
      }
    }
    if (!run.isEmpty()) {
      lines.add(thinned(run.take(), frame.area()));
    }
    return lines;
  }

  private static double[] thinned(double[] points, Box area) {
    Points kept = new Points();
    int first = 0;
    while (first < points.length) {
      long column = column(points[first], area);
      int lowest = first;
      int highest = first;
      int next = first + 2;
      for (; next < points.length && column(points[next], area) == column; next += 2) {
        lowest = points[next + 1] < points[lowest + 1] ? next : lowest;
        highest = points[next + 1] > points[highest + 1] ? next : highest;
      }
      boolean outside = column == Long.MIN_VALUE || column == Long.MAX_VALUE;
      int[] chosen = {
        first == 0 || outside ? first : -1,
        Math.min(lowest, highest),
        Math.max(lowest, highest),
        next == points.length || outside ? next - 2 : -1
      };
      int last = -1;
      for (int index : chosen) {
        if (index > last) {
          kept.add(points[index], points[index + 1]);
          last = index;
        }
      }
      first = next;
    }
    return kept.take();
  }

  /** All that lies beyond one side of the area is one column. */
  private static long column(double pixel, Box area) {
    return pixel < area.x() - 1
        ? Long.MIN_VALUE
        : pixel > area.right() + 1 ? Long.MAX_VALUE : (long) Math.floor(pixel / COLUMN);
  }

  /** The polygons between two edges, where both exist. */
  static List<double[]> bands(Frame frame, double[] x, double[] low, double[] high) {
    int count = Math.min(x.length, Math.min(low.length, high.length));
    double[] lower = new double[count];
    double[] upper = new double[count];
    for (int i = 0; i < count; i++) {
      boolean exists = Double.isFinite(low[i]) && !Double.isNaN(frame.y().place(high[i]));
      lower[i] = exists ? Math.max(low[i], frame.y().axis().min()) : Double.NaN;
      upper[i] = exists ? high[i] : Double.NaN;
    }
    List<double[]> bottoms = lines(frame, x, lower);
    List<double[]> tops = lines(frame, x, upper);
    List<double[]> polygons = new ArrayList<>();
    for (int piece = 0; piece < tops.size(); piece++) {
      double[] top = tops.get(piece);
      double[] bottom = bottoms.get(piece);
      double[] polygon = Arrays.copyOf(top, top.length + bottom.length);
      for (int i = 0; i < bottom.length; i += 2) {
        polygon[polygon.length - 2 - i] = bottom[i];
        polygon[polygon.length - 1 - i] = bottom[i + 1];
      }
      polygons.add(polygon);
    }
    return polygons;
  }
}
