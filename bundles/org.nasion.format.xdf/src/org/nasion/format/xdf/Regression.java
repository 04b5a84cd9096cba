package org.nasion.format.xdf;

/**
 * A weighted least-squares line, gathered about its running means so that large clock readings lose
 * no digits.
 */
final class Regression {
  private double weight;
  private double meanX;
  private double meanY;
  private double squares;
  private double products;

  void add(double x, double y, double share) {
    double total = weight + share;
    double dx = x - meanX;
    double dy = y - meanY;
    squares += dx * dx * weight * share / total;
    products += dx * dy * weight * share / total;
    meanX += dx * (share / total);
    meanY += dy * (share / total);
    weight = total;
  }

  void add(Regression other) {
    if (other.weight == 0) {
      return;
    }
    add(other.meanX, other.meanY, other.weight);
    squares += other.squares;
    products += other.products;
  }

  double meanX() {
    return meanX;
  }

  double meanY() {
    return meanY;
  }

  /** NaN for a single point. */
  double slope() {
    return products / squares;
  }
}
