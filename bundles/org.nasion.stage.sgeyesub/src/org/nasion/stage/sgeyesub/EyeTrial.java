package org.nasion.stage.sgeyesub;

import java.util.BitSet;
import org.nasion.core.Names;

/**
 * One calibration trial, with its samples labelled.
 *
 * @param number among the calibration trials in order of time, from 1
 * @param samples one row for each instant
 * @param eog the derivative that moves in this kind of trial
 * @param first the samples of rest, of blinks, or of looks to the positive side
 * @param second the samples of looks to the negative side
 */
record EyeTrial(
    int number, Kind kind, double[][] samples, double[] eog, BitSet first, BitSet second) {
  /** What the person was asked to do. */
  enum Kind {
    REST,
    HORIZONTAL,
    VERTICAL,
    BLINK;

    @Override
    public String toString() {
      return Names.dashed(name());
    }
  }
}
