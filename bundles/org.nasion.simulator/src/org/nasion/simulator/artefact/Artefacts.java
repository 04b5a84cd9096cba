package org.nasion.simulator.artefact;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Window;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;

/** Adds artefacts to a simulation. Sizes are in µV and times in s. */
public final class Artefacts {
  /** The length of each trial of an {@link #eyeRun}. */
  public static final double EYE_TRIAL_SECONDS = 10;

  private static final double SACCADE_SECONDS = 0.04;
  private static final double POP_DECAY_SECONDS = 0.5;

  private final Simulation simulation;
  private final Channels channels;
  private final RandomGenerator random;

  public Artefacts(Simulation simulation) {
    this.simulation = simulation;
    channels = simulation.channels();
    random = simulation.random();
  }

  /**
   * Irregular times throughout the simulation, with about this gap and never under a third of it.
   */
  public double[] every(double gap) {
    return DoubleStream.iterate(
            gap * random.nextDouble(0.3, 1),
            time -> time < simulation.seconds(),
            time -> time + gap * (1 + 2 * random.nextExponential()) / 3)
        .toArray();
  }

  /**
   * Blinks that peak at the times, with about this height at Fp1; the lid closes faster than it
   * opens.
   */
  public Artefacts blinks(double height, double... times) {
    Waveform blink =
        new Waveform(
            new Window(-0.2, 0.4),
            time -> Math.exp(-0.5 * Math.pow(time / (time < 0 ? 0.045 : 0.085), 2)));
    double[] map = ArtefactMaps.blink(channels);
    for (double time : times) {
      simulation.add(map, blink.scaled(height * random.nextDouble(0.8, 1.2)), time);
    }
    return this;
  }

  /**
   * Glances to either side that start at the times and last about a second, of about this size in
   * the horizontal EOG.
   */
  public Artefacts saccades(double size, double... times) {
    double[] map = ArtefactMaps.horizontal(channels);
    for (double time : times) {
      double level = size * random.nextDouble(0.6, 1.4) * (random.nextBoolean() ? 1 : -1);
      simulation.add(map, plateau(random.nextDouble(0.4, 1.4), SACCADE_SECONDS, level), time);
    }
    return this;
  }

  /**
   * Bursts of about a second from a muscle under a standard electrode, such as T7, with this RMS
   * there.
   */
  public Artefacts muscle(String electrode, double rms, double... times) {
    double[] map = Topography.around(channels, electrode, 0.4);
    for (double time : times) {
      simulation.muscle(map, plateau(random.nextDouble(0.5, 1.5), 0.1, rms), time);
    }
    return this;
  }

  /**
   * Heartbeats throughout, whose R wave has this height in an ECG channel and up to 2% of it on the
   * scalp.
   */
  public Artefacts heartbeats(double height, double perMinute) {
    Waveform beat =
        Waveform.peak(0, 0.011, height)
            .plus(Waveform.peak(0.03, 0.011, -0.25 * height))
            .plus(Waveform.peak(0.26, 0.045, 0.2 * height));
    double[] times =
        DoubleStream.iterate(
                0.4,
                time -> time < simulation.seconds(),
                time -> time + 60 / perMinute * random.nextDouble(0.95, 1.05))
            .toArray();
    simulation.add(ArtefactMaps.heart(channels), beat, times);
    return this;
  }

  /**
   * Hum throughout, which each electrode picks up with between a fifth of this amplitude and all of
   * it.
   */
  public Artefacts mains(double frequency, double amplitude) {
    double[] map =
        channels.list().stream()
            .mapToDouble(
                channel -> channel.unit().equals(Channel.MICROVOLT) ? random.nextDouble(0.2, 1) : 0)
            .toArray();
    simulation.addThroughout(map, time -> amplitude * Math.sin(2 * Math.PI * frequency * time));
    return this;
  }

  /** Sudden steps in one electrode, which decay with a time constant of 0.5 s. */
  public Artefacts pops(String channel, double height, double... times) {
    simulation.add(
        channel,
        new Waveform(
            new Window(0, 10 * POP_DECAY_SECONDS),
            time -> height * Math.exp(-time / POP_DECAY_SECONDS)),
        times);
    return this;
  }

  /** Slow swells of some 4 s in one electrode, as from sweat, which peak at the times. */
  public Artefacts drifts(String channel, double height, double... times) {
    simulation.add(channel, Waveform.peak(0, 1, height), times);
    return this;
  }

  /**
   * Replaces all that a channel holds so far by white noise: a dead channel for an RMS of 0, and
   * otherwise a loose one.
   */
  public Artefacts disconnect(String channel, double rms) {
    Block samples = simulation.samples();
    samples.setChannel(
        channels.indexOf(channel),
        DoubleStream.generate(() -> rms * random.nextGaussian()).limit(samples.length()).toArray());
    return this;
  }

  /**
   * Fills the simulation with a calibration run for eye correction. Trials of {@link
   * #EYE_TRIAL_SECONDS} take turns, marked 1 (rest), 2 and 3 (following a dot sideways, and up and
   * down, at 0.5 Hz) and 4 (blinking).
   */
  public Artefacts eyeRun() {
    Window active = new Window(1, EYE_TRIAL_SECONDS - 1);
    for (int trial = 0; (trial + 1) * EYE_TRIAL_SECONDS <= simulation.seconds(); trial++) {
      double start = trial * EYE_TRIAL_SECONDS;
      simulation.mark(Integer.toString(trial % 4 + 1), start);
      switch (trial % 4) {
        case 1 ->
            simulation.add(
                ArtefactMaps.horizontal(channels), Waveform.sine(active, 0.5, 180), start);
        case 2 ->
            simulation.add(ArtefactMaps.vertical(channels), Waveform.sine(active, 0.5, 100), start);
        case 3 ->
            blinks(150, IntStream.range(0, 7).mapToDouble(i -> start + 1.6 + 1.1 * i).toArray());
        default -> {}
      }
    }
    return this;
  }

  private static Waveform plateau(double duration, double rise, double level) {
    return Waveform.through(
        new double[] {0, rise, duration - rise, duration}, new double[] {0, level, level, 0});
  }
}
