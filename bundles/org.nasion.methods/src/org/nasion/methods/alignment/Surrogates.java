package org.nasion.methods.alignment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.nasion.core.data.Block;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.numerics.linear.Matrices;

/**
 * Trials that are like the real ones but for one thing. Each frequency of a mirrored trial has its
 * phase turned by half a cycle or not, at random, and all channels alike; so a trial keeps its
 * spectrum and its covariance between channels. Safe from any thread.
 */
public final class Surrogates {
  /** What the surrogates lack. */
  public enum Lack {
    /** Anything that is locked to the event. */
    SIGNAL,
    /**
     * Any difference in the evoked signal between trials: each is the plain average plus scrambled
     * residual noise.
     */
    JITTER
  }

  private final Epochs epochs;
  private final Lack lack;
  private final TimeAxis.Range baseline;
  private final List<Group> groups;

  /** Its rows run through the channels of the first trial, then those of the second, and so on. */
  private record Group(List<Trial> trials, double[][] mean, double[][] coefficients) {}

  /**
   * Prepares surrogates of the kept trials.
   *
   * @param by the factors besides the condition whose levels each have their own average
   * @param baseline scrambled noise is corrected to it, as real trials are
   */
  public Surrogates(Epochs epochs, List<String> by, Window baseline, Lack lack) {
    this.epochs = epochs;
    int last = epochs.times().length() - 1;
    this.baseline =
        new TimeAxis.Range(
            Math.clamp(epochs.times().index(baseline.start()), 0, last),
            Math.clamp(epochs.times().index(baseline.end()), 0, last) + 1);
    Cosines cosines = new Cosines(last + 1);
    groups =
        TrialGroups.of(epochs, by).values().stream()
            .filter(trials -> !trials.isEmpty())
            .map(trials -> group(trials, lack, cosines))
            .toList();
    this.lack = lack;
  }

  private Group group(List<Trial> trials, Lack lack, Cosines cosines) {
    int channels = epochs.channels().size();
    double[][] rows =
        trials.stream()
            .flatMap(trial -> Arrays.stream(epochs.read(trial).toChannels()))
            .toArray(double[][]::new);
    // Two rows share a transform, so a missing sample would spread to another channel.
    for (double[] row : rows) {
      Arrays.setAll(row, i -> Double.isFinite(row[i]) ? row[i] : 0);
    }
    double[][] mean =
        lack == Lack.JITTER ? meanTrial(rows, channels) : new double[channels][rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      Matrices.addScaled(rows[row], -1, mean[row % channels]);
    }
    return new Group(trials, mean, cosines.forward(rows));
  }

  /** One set of surrogate epochs, which holds the kept trials only. */
  public Epochs draw(RandomGenerator random) {
    Cosines cosines = new Cosines(epochs.times().length());
    int channels = epochs.channels().size();
    Map<Integer, Block> blocks = new HashMap<>();
    for (Group group : groups) {
      int count = group.trials.size();
      double[][] signs = new double[count * channels][];
      for (int trial = 0; trial < count; trial++) {
        Arrays.fill(
            signs, trial * channels, (trial + 1) * channels, signs(cosines.length(), random));
      }
      double[][] rows = cosines.inverse(group.coefficients, signs);
      if (lack == Lack.JITTER) {
        recentre(rows, channels);
      }
      for (int trial = 0; trial < count; trial++) {
        Block block = new Block(channels, epochs.times().length());
        for (int channel = 0; channel < channels; channel++) {
          double[] row = Rows.less(rows[trial * channels + channel], baseline);
          Matrices.addScaled(row, 1, group.mean[channel]);
          block.setChannel(channel, row);
        }
        blocks.put(group.trials.get(trial).slot(), block);
      }
    }
    return epochs
        .withTrials(epochs.trials())
        .withSamples(
            epochs.channels(),
            epochs.times(),
            trial -> Objects.requireNonNull(blocks.get(trial.slot())).copy());
  }

  /**
   * Makes the noise average to zero, as real residuals do, and gives it back the variance that this
   * costs.
   */
  private static void recentre(double[][] rows, int channels) {
    int count = rows.length / channels;
    double[][] mean = meanTrial(rows, channels);
    double gain = Math.sqrt(count / Math.max(1.0, count - 1));
    for (int row = 0; row < rows.length; row++) {
      double[] values = rows[row];
      double[] common = mean[row % channels];
      for (int i = 0; i < values.length; i++) {
        values[i] = gain * (values[i] - common[i]);
      }
    }
  }

  private static double[][] meanTrial(double[][] rows, int channels) {
    double[][] mean = new double[channels][rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      Matrices.addScaled(mean[row % channels], (double) channels / rows.length, rows[row]);
    }
    return mean;
  }

  private static double[] signs(int count, RandomGenerator random) {
    double[] signs = new double[count];
    long bits = 0;
    for (int k = 0; k < count; k++) {
      bits = k % Long.SIZE == 0 ? random.nextLong() : bits >>> 1;
      signs[k] = 2 * (bits & 1) - 1;
    }
    return signs;
  }
}
