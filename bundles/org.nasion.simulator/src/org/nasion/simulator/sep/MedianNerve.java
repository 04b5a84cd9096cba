package org.nasion.simulator.sep;

import java.util.Arrays;
import org.nasion.core.data.Channels;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;

/**
 * One person's response to shocks at the left wrist.
 *
 * @param delay how much later than usual all the peaks come, in s, as in a longer arm
 * @param size of all the peaks, as a multiple of the usual
 */
public record MedianNerve(double delay, double size) {
  public static final double N20_LATENCY = 0.020;
  public static final double N30_LATENCY = 0.031;

  /** The box pulses its trigger line this long after the shock, in s. */
  public static final double TRIGGER_DELAY = 0.005;

  public static final double ARTEFACT_SECONDS = 0.004;
  private static final double ARTEFACT_MICROVOLTS = 300;
  private static final double SPREAD = 0.4;

  /**
   * Adds the artefact and the response to each shock, and the late trigger.
   *
   * @param gain of the cortical peaks; the far field P14 does not change
   */
  public void stimulate(Simulation simulation, String label, double gain, double... shocks) {
    Channels channels = simulation.channels();
    double[] parietal = Topography.around(channels, "P4", SPREAD);
    double[] frontal = Topography.around(channels, "F4", SPREAD);
    simulation
        .add(
            Topography.plus(
                Topography.around(channels, "Cz", 3), 0.5, Topography.around(channels, "T7", 1)),
            Waveform.pulse(ARTEFACT_SECONDS, ARTEFACT_MICROVOLTS),
            shocks)
        .add(Topography.around(channels, "Fz", 0.7), peak(0.014, 0.0012, 1.2), shocks)
        .add(
            Topography.plus(parietal, -0.6, frontal),
            peak(N20_LATENCY, 0.0018, -3 * gain).plus(peak(0.0255, 0.0018, 2 * gain)),
            shocks)
        .add(frontal, peak(N30_LATENCY, 0.0025, -4 * gain), shocks)
        .add(
            Topography.around(channels, "C4", SPREAD),
            peak(0.045, 0.006, 2 * gain).plus(peak(0.07, 0.012, -2 * gain)),
            shocks)
        .mark(label, Arrays.stream(shocks).map(shock -> shock + TRIGGER_DELAY).toArray());
  }

  private Waveform peak(double latency, double width, double height) {
    return Waveform.peak(latency + delay, width, size * height);
  }
}
