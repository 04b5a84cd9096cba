package org.nasion.stage.ica;

import org.nasion.core.Names;

/** What is measured of each component, from which its labels are proposed. */
enum Evidence {
  /** The map's best correlation with the field of a blink. */
  BLINK_MAP("the electrodes have no positions, or none lies near the eyes"),
  LATERAL_MAP("the electrodes have no positions, or none lies near the eyes"),
  /** The map's largest size at the electrodes near the eyes, over its largest anywhere. */
  NEAR_EYES("the electrodes have no positions, or none lies near the eyes"),
  /** The share of the map that is an even slope across the head, as from a distant source. */
  FAR_FIELD("too few electrodes have positions"),
  /** The mean distance of the map's power from the centre of the cap, over the largest. */
  PERIPHERY("too few electrodes have positions"),
  /** The share of the map's power in one channel. */
  FOCUS("there are too few channels"),
  /** The share of the power from 1 to 20 Hz that lies below 5 Hz; 0.54 for 1/f noise. */
  SLOW_SHARE("the data are too short for a spectrum"),
  /** Of log power on log frequency, from 7 to 45 Hz. */
  SLOPE("the data are too short, or hold too little above 7 Hz"),
  /** The share of the power above 1 Hz that lies at 50 or at 60 Hz. */
  MAINS_SHARE("the data do not reach the mains frequency"),
  SKEWNESS("the data are too short"),
  /** The largest correlation with an EOG channel, from 1 to 10 Hz. */
  EOG_CORRELATION("there is no good EOG channel"),
  /** The largest correlation with an ECG channel, from 8 to 16 Hz. */
  ECG_CORRELATION("there is no good ECG channel"),
  /** The share of the time that is filled by sharp peaks at a steady pulse. */
  PULSE("the map is no far field, or the stretches are too short");

  final String whyMissing;

  Evidence(String whyMissing) {
    this.whyMissing = whyMissing;
  }

  @Override
  public String toString() {
    return Names.dashed(name());
  }
}
