package org.nasion.stage.timefrequency;

import org.nasion.core.data.Block;

/** How power is set against its baseline. */
public enum Change {
  PERCENT("%"),
  DECIBEL("dB");

  private final String unit;

  Change(String unit) {
    this.unit = unit;
  }

  String unit() {
    return unit;
  }

  /** A channel with no power in its baseline has no change. */
  Block from(Block power, double[] baselines) {
    Block change = new Block(power.channels(), power.length());
    for (int sample = 0; sample < power.length(); sample++) {
      for (int channel = 0; channel < baselines.length; channel++) {
        double ratio = power.get(channel, sample) / baselines[channel];
        double value = this == PERCENT ? 100 * (ratio - 1) : 10 * Math.log10(ratio);
        change.set(channel, sample, Double.isFinite(value) ? value : Double.NaN);
      }
    }
    return change;
  }
}
