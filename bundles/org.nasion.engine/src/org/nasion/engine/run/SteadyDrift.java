package org.nasion.engine.run;

import java.util.List;
import org.nasion.core.data.Block;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Trial;

/**
 * Takes a recording's steady drift out of its trials. The drift is the slope from trial to trial,
 * to which a response that every trial has adds nothing.
 */
final class SteadyDrift {
  private SteadyDrift() {}

  /**
   * @param levels the same trials with no baseline subtracted
   * @param pivot the time in a trial, in s, whose value stays as it is
   */
  static Epochs removed(Epochs epochs, Epochs levels, double pivot) {
    double[] slopes = slopes(levels);
    return epochs.withSamples(
        epochs.channels(),
        epochs.times(),
        trial -> {
          Block block = epochs.read(trial).copy();
          for (int sample = 0; sample < block.length(); sample++) {
            double time = epochs.times().time(sample) - pivot;
            for (int channel = 0; channel < block.channels(); channel++) {
              block.set(channel, sample, block.get(channel, sample) - slopes[channel] * time);
            }
          }
          return block;
        });
  }

  /** Of each channel, per second, between neighbouring trials of one file. */
  private static double[] slopes(Epochs levels) {
    int channels = levels.channels().size();
    double[] rises = new double[channels];
    double[] spans = new double[channels];
    double[] last = new double[channels];
    List<Trial> trials = levels.trials();
    for (int i = 0; i < trials.size(); i++) {
      Trial trial = trials.get(i);
      Block block = levels.read(trial);
      for (int channel = 0; channel < channels; channel++) {
        double level = 0;
        for (int sample = 0; sample < block.length(); sample++) {
          level += block.get(channel, sample) / (double) block.length();
        }
        if (i > 0
            && trial.source().equals(trials.get(i - 1).source())
            && Double.isFinite(level - last[channel])) {
          rises[channel] += level - last[channel];
          spans[channel] += trial.time() - trials.get(i - 1).time();
        }
        last[channel] = level;
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      rises[channel] = spans[channel] > 0 ? rises[channel] / spans[channel] : 0;
    }
    return rises;
  }
}
