package org.nasion.format.snirf;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.nasion.core.data.Position;
import org.nasion.format.hdf5.Hdf5Node;

/** Brings optodes from a digitiser's or an atlas's axes into the frame of {@link Position}. */
final class HeadFrame {
  /** Axes that are within about 15 degrees of the head's are taken to be meant as those. */
  private static final double SAME_DIRECTION = 0.966;

  /** In distances between the ears. */
  private static final double SAME_ORIGIN = 0.15;

  private HeadFrame() {}

  /** A rigid move by the probe's landmarks; none if they are lacking or agree with that frame. */
  static UnaryOperator<Position> of(Hdf5Node probe) {
    Optional<Position> nasion = landmark(probe, "nz|nas|nasion");
    Optional<Position> left = landmark(probe, "lpa|al");
    Optional<Position> right = landmark(probe, "rpa|ar");
    if (nasion.isEmpty() || left.isEmpty() || right.isEmpty()) {
      return UnaryOperator.identity();
    }
    Position x = minus(right.get(), left.get()).onUnitSphere();
    Position origin = minus(left.get(), x.scaled(minus(left.get(), nasion.get()).dot(x)));
    Position y = minus(nasion.get(), origin).onUnitSphere();
    Position z =
        new Position(
            x.y() * y.z() - x.z() * y.y(),
            x.z() * y.x() - x.x() * y.z(),
            x.x() * y.y() - x.y() * y.x());
    if (!Double.isFinite(z.norm())
        || x.x() > SAME_DIRECTION
            && y.y() > SAME_DIRECTION
            && origin.norm() < SAME_ORIGIN * left.get().distance(right.get())) {
      return UnaryOperator.identity();
    }
    // Atlases have left-handed axes too, and a probe lies above the ears and not below them.
    Position up = meanHeight(probe, origin, z) < 0 ? z.scaled(-1) : z;
    return point -> {
      Position offset = minus(point, origin);
      return new Position(offset.dot(x), offset.dot(y), offset.dot(up));
    };
  }

  private static double meanHeight(Hdf5Node probe, Position origin, Position z) {
    return Probe.points(probe.get("sourcePos3D")).stream()
        .mapToDouble(source -> minus(source, origin).dot(z))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** A fourth column, where there is one, counts into the labels from 1. */
  private static Optional<Position> landmark(Hdf5Node probe, String names) {
    List<String> labels = probe.get("landmarkLabels").texts();
    int[] shape = probe.get("landmarkPos3D").shape();
    if (shape.length != 2 || shape[1] < 3) {
      return Optional.empty();
    }
    double[] values = probe.get("landmarkPos3D").numbers();
    for (int row = 0; row < shape[0]; row++) {
      int at = row * shape[1];
      int label = shape[1] > 3 ? (int) values[at + 3] - 1 : row;
      if (label >= 0 && label < labels.size() && labels.get(label).matches("(?i)" + names)) {
        return Optional.of(new Position(values[at], values[at + 1], values[at + 2]));
      }
    }
    return Optional.empty();
  }

  private static Position minus(Position a, Position b) {
    return new Position(a.x() - b.x(), a.y() - b.y(), a.z() - b.z());
  }
}
