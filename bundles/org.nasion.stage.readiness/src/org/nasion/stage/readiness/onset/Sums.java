package org.nasion.stage.readiness.onset;

/**
 * Running sums of a curve, from which the least-squares line of any stretch follows at once. Places
 * are samples, and both ends of a stretch are included.
 */
final class Sums {
  private final double[] values;
  private final double[] moments;
  private final double[] squares;

  /** A fitted line, with its slope for each sample and its mean squared error. */
  record Line(double intercept, double slope, double error) {
    double at(double sample) {
      return intercept + slope * sample;
    }

    double crossing(Line other) {
      return (other.intercept - intercept) / (slope - other.slope);
    }
  }

  Sums(double[] curve) {
    values = new double[curve.length + 1];
    moments = new double[curve.length + 1];
    squares = new double[curve.length + 1];
    for (int i = 0; i < curve.length; i++) {
      values[i + 1] = values[i] + curve[i];
      moments[i + 1] = moments[i] + i * curve[i];
      squares[i + 1] = squares[i] + curve[i] * curve[i];
    }
  }

  double sum(int first, int last) {
    return values[last + 1] - values[first];
  }

  /** The sum of each value times its distance from a place. */
  double moment(int first, int last, double about) {
    return moments[last + 1] - moments[first] - about * sum(first, last);
  }

  /** The stretch has at least two samples. */
  Line line(int first, int last) {
    double count = last - first + 1;
    double middle = (first + last) / 2.0;
    double mean = sum(first, last) / count;
    double moment = moment(first, last, middle);
    double slope = moment / (count * (count * count - 1) / 12);
    return new Line(
        mean - slope * middle,
        slope,
        (squares[last + 1] - squares[first] - slope * moment) / count - mean * mean);
  }
}
