package org.nasion.core.data;

/**
 * A point in the head's frame: x to the right, y to the nose, z up. Electrodes lie on the unit
 * sphere whose equator runs through Nz, T10, Iz and T9; optodes are in m.
 */
public record Position(double x, double y, double z) {
  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double dot(Position other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double distance(Position other) {
    return new Position(x - other.x, y - other.y, z - other.z).norm();
  }

  public Position scaled(double factor) {
    return new Position(x * factor, y * factor, z * factor);
  }

  public Position onUnitSphere() {
    return scaled(1 / norm());
  }

  /**
   * As seen from above, at a distance from Cz that grows with the angle and is 1 at the equator.
   */
  public Position flattened() {
    double across = Math.hypot(x, y);
    double scale = across == 0 ? 0 : Math.atan2(across, z) / (Math.PI / 2) / across;
    return new Position(x * scale, y * scale, 0);
  }
}
