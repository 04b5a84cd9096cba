package org.nasion.core.format;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.nasion.core.data.Position;

/** EEGLAB's ways of giving a position: X to the nose and Y to the left, or as angles in degrees. */
public final class EeglabAxes {
  /** The fields of a channel's location, in the order of a .ced file. */
  public static final List<String> FIELDS =
      List.of("theta", "radius", "X", "Y", "Z", "sph_theta", "sph_phi", "sph_radius");

  private EeglabAxes() {}

  /**
   * The point, ready for {@link NamedPositions#fitted}, from whichever of the fields are not NaN.
   */
  public static Position point(ToDoubleFunction<String> field) {
    Position cartesian =
        new Position(-field.applyAsDouble("Y"), field.applyAsDouble("X"), field.applyAsDouble("Z"));
    Position spherical =
        NamedPositions.ofAngles(
            90 - field.applyAsDouble("sph_phi"), 90 + field.applyAsDouble("sph_theta"));
    return cartesian.norm() > 0
        ? cartesian
        : Double.isFinite(spherical.norm())
            ? spherical
            : ofPolar(field.applyAsDouble("theta"), field.applyAsDouble("radius"));
  }

  /** The values of {@link #FIELDS}, on a head of this radius. */
  public static double[] fieldsOf(Position position, double radius) {
    Position point = NamedPositions.withLowRing(position).scaled(radius);
    double fromNose = Math.toDegrees(Math.atan2(point.x(), point.y()));
    double fromTop = Math.toDegrees(Spheres.polar(point));
    return new double[] {
      fromNose, fromTop / 180, point.y(), -point.x(), point.z(), -fromNose, 90 - fromTop, radius
    };
  }

  /** Theta runs clockwise from the nose, and a radius of 0.5 is the equator. */
  static Position ofPolar(double theta, double radius) {
    return NamedPositions.ofAngles(180 * radius, 90 - theta);
  }
}
