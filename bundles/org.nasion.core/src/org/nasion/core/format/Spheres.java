package org.nasion.core.format;

import java.util.List;
import org.nasion.core.data.Position;

/** The geometry that brings measured points onto a sphere. */
final class Spheres {
  private static final int LEAST_POINTS = 8;

  private Spheres() {}

  /** The angle from the top, in radians. */
  static double polar(Position point) {
    return Math.atan2(Math.hypot(point.x(), point.y()), point.z());
  }

  /** On the unit sphere, on the same meridian, at a multiple of its angle from the top. */
  static Position withPolarScaled(Position point, double scale) {
    double angle = Math.min(Math.PI, polar(point) * scale);
    double azimuth = Math.atan2(point.y(), point.x());
    return new Position(
        Math.sin(angle) * Math.cos(azimuth), Math.sin(angle) * Math.sin(azimuth), Math.cos(angle));
  }

  /** Of the least-squares sphere; the origin where the points are too few or too flat to tell. */
  static Position centre(List<Position> points) {
    int count = points.size();
    Position mean =
        new Position(
            points.stream().mapToDouble(Position::x).sum() / count,
            points.stream().mapToDouble(Position::y).sum() / count,
            points.stream().mapToDouble(Position::z).sum() / count);
    double[][] scatter = new double[3][3];
    double[] moments = new double[3];
    for (Position point : points) {
      double[] offset = {point.x() - mean.x(), point.y() - mean.y(), point.z() - mean.z()};
      for (int i = 0; i < 3; i++) {
        moments[i] += offset[i] * Math.pow(point.distance(mean), 2) / 2;
        for (int j = 0; j < 3; j++) {
          scatter[i][j] += offset[i] * offset[j];
        }
      }
    }
    double volume = determinant(scatter[0], scatter[1], scatter[2]);
    if (count < LEAST_POINTS
        || !(volume > 0.1 * Math.pow((scatter[0][0] + scatter[1][1] + scatter[2][2]) / 3, 3))) {
      return new Position(0, 0, 0);
    }
    return new Position(
        mean.x() + determinant(moments, scatter[1], scatter[2]) / volume,
        mean.y() + determinant(scatter[0], moments, scatter[2]) / volume,
        mean.z() + determinant(scatter[0], scatter[1], moments) / volume);
  }

  private static double determinant(double[] a, double[] b, double[] c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1])
        - a[1] * (b[0] * c[2] - b[2] * c[0])
        + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
}
