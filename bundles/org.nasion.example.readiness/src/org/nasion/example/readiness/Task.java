package org.nasion.example.readiness;

import java.util.random.RandomGenerator;
import org.nasion.core.data.Window;
import org.nasion.simulator.Waveform;

/**
 * The three ways of moving that the example compares. Times are in s, and amplitudes in µV at Cz.
 */
enum Task {
  /** The person moves at will, some seconds after a beep. */
  VOLUNTARY(new Window(3, 5.5), -1.8, -0.55, -4.5, -11, 0.5),
  /** The person moves at a beep that comes regularly, and so prepares for less long. */
  CUED(new Window(0.25, 0.5), -1.2, -0.4, -1.5, -6, 0.5),
  /** A tendon is tapped; nothing is prepared. */
  REFLEX(new Window(0.03, 0.05), -1.2, -0.4, 0, 0, 0.08);

  private static final double PEAK_TIME = -0.05;
  private static final double END_TIME = 0.5;

  private final Window delay;
  private final double earlyOnset;
  private final double lateOnset;
  private final double earlyLevel;
  private final double peak;
  private final double burst;

  Task(
      Window delay,
      double earlyOnset,
      double lateOnset,
      double earlyLevel,
      double peak,
      double burst) {
    this.delay = delay;
    this.earlyOnset = earlyOnset;
    this.lateOnset = lateOnset;
    this.earlyLevel = earlyLevel;
    this.peak = peak;
    this.burst = burst;
  }

  /** From the cue to the movement. */
  double delay(RandomGenerator random) {
    return random.nextDouble(delay.start(), delay.end());
  }

  /** How long the muscle contracts. */
  double burst() {
    return burst;
  }

  /** The readiness potential: flat, an early slope, a steeper late slope, and the way back. */
  Waveform potential() {
    return Waveform.through(
        new double[] {earlyOnset, lateOnset, PEAK_TIME, END_TIME},
        new double[] {0, earlyLevel, peak, 0});
  }

  /** What the motor cortex opposite the hand adds to it. */
  Waveform lateralPart() {
    return Waveform.through(
        new double[] {earlyOnset / 2, PEAK_TIME, END_TIME}, new double[] {0, 0.4 * peak, 0});
  }
}
