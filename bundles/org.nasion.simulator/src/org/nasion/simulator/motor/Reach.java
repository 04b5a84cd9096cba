package org.nasion.simulator.motor;

import org.nasion.core.data.Window;
import org.nasion.simulator.Waveform;

/**
 * One reach from the centre to a target on a 3 by 3 grid, and back.
 *
 * @param target from 1, on the right, to 8, anticlockwise
 * @param arrival on the recording's clock; the other times count from it
 */
public record Reach(int target, double arrival) {
  public static final int TARGETS = 8;
  public static final double SHOWN = -5.5;
  public static final double SOUND = -4.5;
  public static final double START = -2.5;
  public static final double LEAVING = 1;
  public static final double HOME = 2;

  /** The grid's spacing in cm. */
  public static final double SPACING = 20;

  /** The target's column: -1 on the left, 0 or 1. */
  public double column() {
    return Math.rint(Math.cos((target - 1) * Math.PI / 4));
  }

  /** The target's row: -1 at the bottom, 0 or 1. */
  public double row() {
    return Math.rint(Math.sin((target - 1) * Math.PI / 4));
  }

  /** How far out the arm is, from 0 to 1, on a path of least jerk. */
  public static Waveform extent() {
    return new Waveform(
        new Window(START, HOME),
        time -> {
          double share =
              Math.min(1, time < 0 ? 1 - time / START : (HOME - time) / (HOME - LEAVING));
          return share * share * share * (10 - 15 * share + 6 * share * share);
        });
  }
}
