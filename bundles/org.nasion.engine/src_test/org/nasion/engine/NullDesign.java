package org.nasion.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.StandardPositions;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Waveform;

/**
 * How a simulated study was recorded and prepared. Its trials are labelled yes and no, and each
 * channel has 1/f noise of its own.
 *
 * @param early the steps before the epochs are cut
 * @param late the steps after that
 */
record NullDesign(String name, Set<Trait> traits, List<String> early, List<String> late) {
  /** Three time scales, in s, whose equal shares of the noise make it fall as 1/f. */
  private static final double[] MEMORIES = {0.02, 0.2, 2};

  private static final int BLOCKS = 10;

  /** What sets a design apart from clean noise with conditions in random order. */
  enum Trait {
    /** Patients have three times the noise. */
    NOISY_PATIENTS,
    /** One trial in five is yes, and patients have a quarter fewer trials. */
    UNEQUAL_TRIALS,
    DRIFT,
    BLOCKS,
    /** The second half of the recording repeats the first. */
    REPEATS,
    /** Trials follow each other so closely that their epochs overlap. */
    OVERLAP,
    /** Each person has two runs, and a response of his own whose mean over people is zero. */
    RUNS,
    /** One person is there three times. */
    COPY,
    /** The first channel of the first two people is flat, and marked bad. */
    DEAD_CHANNEL,
    /**
     * Feedback with a large response follows the tested time, and differs between conditions and
     * groups.
     */
    LATER_RESPONSE,
    /** All have one response in the tested time, so that only comparisons are null. */
    COMMON_RESPONSE,
    /** The response in the tested time differs between conditions and groups. */
    TRUE_EFFECT
  }

  /**
   * What is recorded.
   *
   * @param period the least time between trials, in s
   * @param tested the centre of the tested time, in s from the event
   * @param later the centre of a response that follows the tested time
   * @param width of a response, in s
   */
  record Modality(
      Channels channels,
      double rate,
      int trials,
      double period,
      double tested,
      double later,
      double width) {
    static Modality eeg(double rate, int trials, double period) {
      List<Channel> all =
          new ArrayList<>(StandardPositions.attach(Channels.of("C3", "Cz", "C4")).list());
      all.add(Channel.of("Arm", ChannelType.MISC, "cm"));
      return new Modality(new Channels(all), rate, trials, period, -0.5, 0.35, 0.12);
    }

    Modality testedAt(double time, double laterTime) {
      return new Modality(channels, rate, trials, period, time, laterTime, width);
    }

    static Modality nirs() {
      List<Channel> all =
          IntStream.rangeClosed(1, 3)
              .mapToObj(i -> Channel.of("S" + i + "_D1 hbo", ChannelType.HBO, Channel.MICROMOLAR))
              .toList();
      return new Modality(new Channels(all), 2, 60, 30, 7, 15, 1.5);
    }
  }

  static NullDesign of(String name, Trait... traits) {
    return new NullDesign(name, Set.of(traits), List.of(), List.of());
  }

  NullDesign before(String... steps) {
    return new NullDesign(name, traits, List.of(steps), late);
  }

  NullDesign after(String... steps) {
    return new NullDesign(name, traits, early, List.of(steps));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Of the person at this place in his study, whose runs share the seed {@code person}. */
  Recording record(Modality modality, int place, boolean isPatient, long person, int run) {
    SplittableRandom own = new SplittableRandom(person);
    SplittableRandom random = new SplittableRandom(31 * person + run + 1);
    List<String> labels = labels(modality.trials(), isPatient, random);
    double period = modality.period() * (has(Trait.OVERLAP) ? 0.4 : 1);
    double lead = Math.ceil(modality.period());
    int halves = has(Trait.REPEATS) ? 2 : 1;
    double half = Math.ceil(2 * lead + 1.2 * period * labels.size() / halves);
    Simulation simulation = new Simulation(modality.channels(), modality.rate(), halves * half, 1);
    Block samples = simulation.samples();
    addNoise(samples, modality, has(Trait.NOISY_PATIENTS) && isPatient ? 3 : 1, random);
    double[] ofYes = IntStream.range(0, 3).mapToDouble(_ -> 3 * own.nextGaussian()).toArray();
    double time = lead;
    for (String label : labels.subList(0, labels.size() / halves)) {
      for (int i = 0; i < halves; i++) {
        simulation.mark(label, time + i * half);
      }
      respond(simulation, modality, time, label.equals("yes"), isPatient, random);
      for (int channel = 0; channel < 3 && has(Trait.RUNS) && label.equals("yes"); channel++) {
        simulation.add(
            modality.channels().get(channel).name(),
            Waveform.peak(modality.tested(), modality.width(), ofYes[channel]),
            time);
      }
      time += Math.rint(period * random.nextDouble(1, 1.2) * modality.rate()) / modality.rate();
    }
    float[] values = samples.values();
    System.arraycopy(values, 0, values, values.length / 2, (halves - 1) * values.length / 2);
    boolean isDead = has(Trait.DEAD_CHANNEL) && place < 2;
    for (int sample = 0; sample < samples.length(); sample++) {
      if (isDead) {
        samples.set(0, sample, 0);
      }
      if (has(Trait.TRUE_EFFECT) && samples.channels() > 3) {
        samples.set(3, sample, samples.get(3, sample) + samples.get(1, sample));
      }
    }
    List<Channel> all = new ArrayList<>(modality.channels().list());
    all.set(0, all.getFirst().withBad(isDead));
    return simulation.recording().withChannels(new Channels(all));
  }

  private List<String> labels(int usual, boolean isPatient, SplittableRandom random) {
    int count = has(Trait.UNEQUAL_TRIALS) && isPatient ? 3 * usual / 4 : usual;
    int every = has(Trait.UNEQUAL_TRIALS) ? 5 : 2;
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      labels.add((has(Trait.BLOCKS) ? i * BLOCKS / count : i) % every == 0 ? "yes" : "no");
    }
    if (!has(Trait.BLOCKS)) {
      Collections.shuffle(has(Trait.REPEATS) ? labels.subList(0, count / 2) : labels, random);
    }
    return labels;
  }

  /** A drift is a random walk and a steady fall, as of an electrode that settles. */
  private void addNoise(Block samples, Modality modality, double size, SplittableRandom random) {
    double step = 1 / (modality.rate() * modality.width() / 0.12);
    for (int channel = 0; channel < samples.channels(); channel++) {
      for (double memory : MEMORIES) {
        double kept = Math.exp(-step / memory);
        double fresh = Math.sqrt(1 - kept * kept);
        double state = random.nextGaussian();
        for (int sample = 0; sample < samples.length(); sample++) {
          state = kept * state + fresh * random.nextGaussian();
          samples.set(channel, sample, samples.get(channel, sample) + 2 * size * state);
        }
      }
      double level = 0;
      for (int sample = 0; sample < samples.length() && has(Trait.DRIFT); sample++) {
        level += 2 * Math.sqrt(step) * random.nextGaussian() - 0.5 * step;
        samples.set(channel, sample, samples.get(channel, sample) + level);
      }
    }
  }

  private void respond(
      Simulation simulation,
      Modality modality,
      double time,
      boolean isYes,
      boolean isPatient,
      SplittableRandom random) {
    double[] brain =
        IntStream.range(0, modality.channels().size()).mapToDouble(i -> i < 3 ? 1 : 0).toArray();
    double size = (isYes ? 2 : 1) * (isPatient ? 2 : 1);
    double width = modality.width();
    if (has(Trait.LATER_RESPONSE)) {
      simulation.mark(isYes ? "right" : "wrong", time + modality.later() - 2.5 * width);
      simulation.add(brain, Waveform.peak(modality.later(), width / 1.5, 15 * size), time);
      simulation.add(brain, burst(modality, new Window(0.02, 0.5), 8 * size, random), time);
    }
    if (has(Trait.COMMON_RESPONSE)) {
      simulation.add(brain, Waveform.peak(modality.tested(), width, -8), time);
    }
    if (has(Trait.TRUE_EFFECT)) {
      double centre = modality.tested() + (isYes ? 0 : 2 * width);
      simulation.add(brain, Waveform.peak(centre, 1.5 * width, -6 * size), time);
      simulation.add(brain, burst(modality, new Window(-1, -0.4), 1.5 * size, random), time);
    }
  }

  /** Of 10 Hz, in any phase, where the rate can show that. */
  private static Waveform burst(
      Modality modality, Window extent, double height, SplittableRandom random) {
    double phase = random.nextDouble();
    return new Waveform(
        extent,
        time -> modality.rate() > 20 ? height * Math.sin(2 * Math.PI * (10 * time + phase)) : 0);
  }
}
