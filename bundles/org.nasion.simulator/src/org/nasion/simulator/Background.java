package org.nasion.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * Resting EEG without end: noise whose power falls as 1/f above 0.3 Hz and is shared by
 * neighbouring electrodes, and an occipital alpha rhythm that waxes and wanes. It reaches the EEG
 * and EOG channels; the others stay 0. The samples depend on the seed alone, however many are asked
 * for at a time. One thread uses it at a time.
 */
public final class Background {
  private static final double LOWEST_CORNER_HZ = 0.3;
  private static final double CORNER_RATIO = 5;
  private static final double SPREAD_IN_HEAD_RADII = 0.45;
  private static final double ALPHA_HZ = 10;
  private static final double ALPHA_HALF_WIDTH_HZ = 0.7;
  private static final double ALPHA_SPREAD_IN_HEAD_RADII = 0.7;

  private final int channelCount;
  private final RandomGenerator random;
  private final double[] poles;
  private final double[] gains;

  /** For each source, one first-order low-pass for each pole; their sum is close to 1/f. */
  private final double[][] states;

  private final float[][] mixing;
  private final double[] alphaMap;
  private final double alphaDecay;
  private final double alphaCosine;
  private final double alphaSine;
  private double alphaReal;
  private double alphaImaginary;

  /**
   * Starts the noise, which is stationary from its first sample.
   *
   * @param rms of the 1/f part in each channel, in µV
   * @param alphaRms of the alpha rhythm at POz, in µV; there is none at rates too low to hold it
   */
  public Background(Channels channels, double rate, double rms, double alphaRms, long seed) {
    channelCount = channels.size();
    random = new SplittableRandom(seed);
    double[] corners =
        DoubleStream.iterate(
                LOWEST_CORNER_HZ,
                corner -> corner < CORNER_RATIO * rate / 2,
                corner -> corner * CORNER_RATIO)
            .toArray();
    poles = Arrays.stream(corners).map(corner -> Math.exp(-2 * Math.PI * corner / rate)).toArray();
    gains = unitVarianceGains(corners, poles);
    mixing = mixing(channels, rms);
    states = new double[mixing.length][poles.length];
    for (double[] state : states) {
      Arrays.setAll(
          state, k -> random.nextGaussian() * gains[k] / Math.sqrt(1 - poles[k] * poles[k]));
    }
    double alpha = rate > 2.5 * ALPHA_HZ ? alphaRms : 0;
    alphaMap =
        Arrays.stream(Topography.around(channels, "POz", ALPHA_SPREAD_IN_HEAD_RADII))
            .map(weight -> alpha * weight)
            .toArray();
    alphaDecay = Math.exp(-2 * Math.PI * ALPHA_HALF_WIDTH_HZ / rate);
    alphaCosine = alphaDecay * Math.cos(2 * Math.PI * ALPHA_HZ / rate);
    alphaSine = alphaDecay * Math.sin(2 * Math.PI * ALPHA_HZ / rate);
    alphaReal = random.nextGaussian();
    alphaImaginary = random.nextGaussian();
  }

  /** The samples that follow those given so far. */
  public Block next(int count) {
    Block block = new Block(channelCount, count);
    float[] instant = new float[channelCount];
    for (int sample = 0; sample < count; sample++) {
      double alpha = nextAlpha();
      for (int channel = 0; channel < channelCount; channel++) {
        instant[channel] = (float) (alpha * alphaMap[channel]);
      }
      for (int source = 0; source < mixing.length; source++) {
        float value = (float) nextPink(states[source]);
        float[] weights = mixing[source];
        for (int channel = 0; channel < instant.length; channel++) {
          instant[channel] += value * weights[channel];
        }
      }
      System.arraycopy(instant, 0, block.values(), sample * channelCount, channelCount);
    }
    return block;
  }

  private double nextPink(double[] state) {
    double white = random.nextGaussian();
    double sum = 0;
    for (int k = 0; k < state.length; k++) {
      state[k] = poles[k] * state[k] + gains[k] * white;
      sum += state[k];
    }
    return sum;
  }

  /** A damped rotation that noise keeps going, with a variance of 1. */
  private double nextAlpha() {
    double drive = Math.sqrt(1 - alphaDecay * alphaDecay);
    double real =
        alphaCosine * alphaReal - alphaSine * alphaImaginary + drive * random.nextGaussian();
    alphaImaginary =
        alphaSine * alphaReal + alphaCosine * alphaImaginary + drive * random.nextGaussian();
    alphaReal = real;
    return real;
  }

  private static double[] unitVarianceGains(double[] corners, double[] poles) {
    double[] gains =
        IntStream.range(0, poles.length)
            .mapToDouble(k -> (1 - poles[k]) / Math.sqrt(corners[k]))
            .toArray();
    double variance = 0;
    for (int j = 0; j < poles.length; j++) {
      for (int k = 0; k < poles.length; k++) {
        variance += gains[j] * gains[k] / (1 - poles[j] * poles[k]);
      }
    }
    double deviation = Math.sqrt(variance);
    return Arrays.stream(gains).map(gain -> gain / deviation).toArray();
  }

  /**
   * One source under each electrode. Its own electrode sees it twice, which keeps the rank full.
   */
  private static float[][] mixing(Channels channels, double rms) {
    int[] electrodes =
        channels.where(
            channel -> channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG);
    float[][] mixing = new float[electrodes.length][channels.size()];
    for (int electrode : electrodes) {
      Position place = channels.get(electrode).position();
      double[] seen =
          place == null
              ? new double[channels.size()]
              : Topography.around(channels, place, SPREAD_IN_HEAD_RADII);
      seen[electrode] += 1;
      double norm =
          Math.sqrt(
              Arrays.stream(electrodes).mapToDouble(source -> seen[source] * seen[source]).sum());
      for (int source = 0; source < electrodes.length; source++) {
        mixing[source][electrode] = (float) (rms * seen[electrodes[source]] / norm);
      }
    }
    return mixing;
  }
}
