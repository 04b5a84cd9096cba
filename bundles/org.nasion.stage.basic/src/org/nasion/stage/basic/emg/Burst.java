package org.nasion.stage.basic.emg;

/**
 * A stretch of muscle activity, in s on the recording's clock.
 *
 * @param decibels its peak power above rest
 * @param evidence how unlike rest it is, summed over its length
 */
record Burst(double onset, double end, double decibels, double evidence) {
  static Burst of(double[] row) {
    return new Burst(row[0], row[1], row[2], row[3]);
  }

  double[] toRow() {
    return new double[] {onset, end, decibels, evidence};
  }
}
