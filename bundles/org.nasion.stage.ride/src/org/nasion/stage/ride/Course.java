package org.nasion.stage.ride;

/**
 * A component's waveform in one channel, from sample {@code first} on, which may lie before the
 * epoch. Elsewhere it is 0.
 */
record Course(int first, double[] values) {
  /** Adds a multiple of it, delayed by so many samples, to a row that begins at sample 0. */
  void addTo(double[] row, int delay, double factor) {
    int offset = first + delay;
    for (int i = Math.max(0, offset); i < Math.min(row.length, offset + values.length); i++) {
      row[i] += factor * values[i - offset];
    }
  }

  /** Its samples from 0 on. */
  double[] within(int length) {
    double[] row = new double[length];
    addTo(row, 0, 1);
    return row;
  }
}
