package org.nasion.simulator.nirs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.stage.Seeds;
import org.nasion.simulator.Background;
import org.nasion.simulator.Montage;

/**
 * A patient without end, whose two streams both start at time 0. Thinking yes raises HbO under the
 * left patch and weakens a 10 Hz rhythm at C3; thinking no does little. One pair, S7_D6, does not
 * touch the skin. The samples depend on the seed and the thoughts alone, however many are asked for
 * at a time. For one thread.
 */
public final class Patient {
  public static final double NIRS_RATE = 7.8125;
  public static final double EEG_RATE = 250;
  public static final Channels NIRS = Probe.channels();
  public static final Channels EEG = Montage.of("FC3", "FC4", "C3", "Cz", "C4", "Pz");

  /** Of HbO and HbR at each wavelength, in 1/(cm·M), from Prahl's table. */
  private static final double[][] EXTINCTION = {{586, 1548.52}, {1058, 691.32}};

  private static final double PATH_FACTOR = 6;
  private static final int PAIRS = NIRS.size() / 2;
  private static final int LOOSE_PAIR = 16;

  /** The height of the response to yes in each of the first pairs, in µM. */
  private static final double[] RESPONSE = {0.3, 0, 0.8, 0.3, 0.9, 0.4, 0, 0.6, 0.7};

  private static final double SHARE_FOR_NO = 0.15;
  private static final double THINKING_S = 10;
  private static final double RESPONSE_S = 24;
  private static final double MEMORY = 0.99;

  private record Thought(double time, boolean yes) {}

  private final double strength;
  private final RandomGenerator random;
  private final Background background;
  private final double[][] slow = new double[2][PAIRS];
  private final List<Thought> thoughts = new ArrayList<>();
  private double asleepFrom = Double.POSITIVE_INFINITY;
  private long nirsGiven;
  private long eegGiven;

  /** A strength of 1 is a clear response, and 0 is none at all. */
  public Patient(long seed, double strength) {
    this.strength = strength;
    random = Seeds.random(seed, "light");
    background = new Background(EEG, EEG_RATE, 10, 3, Seeds.derive(seed, "eeg"));
    Arrays.stream(slow).forEach(row -> Arrays.setAll(row, _ -> random.nextGaussian()));
  }

  /** Thinks an answer for 10 s from a time whose samples are still to come. */
  public void think(double time, boolean yes) {
    if (time < asleepFrom) {
      thoughts.add(new Thought(time, yes));
    }
  }

  /** From this time on there are slow waves, and no answers. */
  public void sleepFrom(double time) {
    asleepFrom = time;
  }

  /** The light that follows what was given so far. */
  public Block nirs(int count) {
    Block light = new Block(NIRS.size(), count);
    for (int sample = 0; sample < count; sample++) {
      double time = nirsGiven++ / NIRS_RATE;
      double response =
          course(time, since -> StrictMath.exp(-(since - 8) * (since - 8) / 18), SHARE_FOR_NO);
      double blood = 0.2 * wave(1.1, time) + 0.1 * wave(0.093, time) + 0.05 * wave(0.25, time);
      for (int pair = 0; pair < PAIRS; pair++) {
        for (double[] row : slow) {
          row[pair] = MEMORY * row[pair] + Math.sqrt(1 - MEMORY * MEMORY) * random.nextGaussian();
        }
        double own = pair < RESPONSE.length ? RESPONSE[pair] * response : 0;
        double oxy = 0.3 * slow[0][pair] + blood + own;
        double deoxy = 0.1 * slow[1][pair] - own / 3;
        for (int colour = 0; colour < 2; colour++) {
          double density =
              Math.log(10)
                  * 1e-6
                  * Probe.DISTANCE_CM
                  * PATH_FACTOR
                  * (EXTINCTION[colour][0] * oxy + EXTINCTION[colour][1] * deoxy);
          double noise = random.nextGaussian();
          light.set(
              2 * pair + colour,
              sample,
              pair == LOOSE_PAIR
                  ? 0.01 * StrictMath.exp(0.02 * noise)
                  : 0.5 * StrictMath.exp(3e-4 * noise - density));
        }
      }
    }
    return light;
  }

  /** The EEG that follows what was given so far, in µV. */
  public Block eeg(int count) {
    Block eeg = background.next(count);
    int motor = EEG.indexOf("C3");
    for (int sample = 0; sample < count; sample++) {
      double time = eegGiven++ / EEG_RATE;
      double busy = course(time, since -> since < THINKING_S ? 1 : 0, 0);
      eeg.set(
          motor,
          sample,
          eeg.get(motor, sample) + (1 - 0.2 * busy) * (4 + wave(0.031, time)) * wave(10, time));
      for (int channel = 0; channel < EEG.size() && time >= asleepFrom; channel++) {
        eeg.set(channel, sample, eeg.get(channel, sample) + 12 * wave(5.3, time));
      }
    }
    return eeg;
  }

  private double course(double time, DoubleUnaryOperator shape, double shareForNo) {
    double sum = 0;
    for (Thought thought : thoughts.reversed()) {
      if (time - thought.time > RESPONSE_S) {
        break;
      }
      sum +=
          time < thought.time
              ? 0
              : shape.applyAsDouble(time - thought.time) * (thought.yes ? 1 : shareForNo);
    }
    return strength * sum;
  }

  private static double wave(double frequency, double time) {
    return StrictMath.sin(2 * Math.PI * frequency * time);
  }
}
