package org.nasion.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Seeds;

/**
 * A recording in the making, in memory. It starts as zeros, and each call adds something whose
 * truth the caller knows. The same seed and calls give the same samples.
 */
public final class Simulation {
  private static final int CHUNK_SAMPLES = 4096;
  private static final double MUSCLE_RISE_SECONDS = 0.03;

  private final Channels channels;
  private final double rate;
  private final Block samples;
  private final RandomGenerator random;
  private final List<Event> events = new ArrayList<>();

  public Simulation(Channels channels, double rate, double seconds, long seed) {
    this.channels = channels;
    this.rate = rate;
    samples = new Block(channels.size(), Math.toIntExact(Math.round(seconds * rate)));
    random = Seeds.random(seed, "simulation");
  }

  public Channels channels() {
    return channels;
  }

  public double rate() {
    return rate;
  }

  public double seconds() {
    return samples.length() / rate;
  }

  /** The simulation's own random numbers, for times and sizes that vary. */
  public RandomGenerator random() {
    return random;
  }

  /** The samples so far, which the caller may change. */
  public Block samples() {
    return samples;
  }

  /** Adds resting EEG; see {@link Background}. */
  public Simulation background(double rms, double alphaRms) {
    Background source = new Background(channels, rate, rms, alphaRms, random.nextLong());
    for (int start = 0; start < samples.length(); start += CHUNK_SAMPLES) {
      float[] chunk = source.next(Math.min(CHUNK_SAMPLES, samples.length() - start)).values();
      for (int i = 0; i < chunk.length; i++) {
        samples.values()[start * channels.size() + i] += chunk[i];
      }
    }
    return this;
  }

  /** Adds white noise of its own to each channel that the entries mean: names, types or "all". */
  public Simulation sensorNoise(double rms, String... entries) {
    for (int channel : channels.pick(List.of(entries))) {
      for (int sample = 0; sample < samples.length(); sample++) {
        samples.set(channel, sample, samples.get(channel, sample) + rms * random.nextGaussian());
      }
    }
    return this;
  }

  /**
   * Adds a source with this {@link Topography} around each of the times, which may lie between
   * samples.
   */
  public Simulation add(double[] topography, Waveform course, double... times) {
    int[] reached =
        IntStream.range(0, channels.size()).filter(channel -> topography[channel] != 0).toArray();
    for (double time : times) {
      int first = (int) Math.max(0, Math.ceil((time + course.extent().start()) * rate));
      int last =
          (int) Math.min(samples.length() - 1, Math.floor((time + course.extent().end()) * rate));
      for (int sample = first; sample <= last; sample++) {
        double value = course.shape().applyAsDouble(sample / rate - time);
        for (int channel : reached) {
          samples.set(channel, sample, samples.get(channel, sample) + value * topography[channel]);
        }
      }
    }
    return this;
  }

  /** Adds a course to one channel around each of the times. */
  public Simulation add(String channel, Waveform course, double... times) {
    return add(Topography.only(channels, channel), course, times);
  }

  /** Adds a source that lasts throughout; the course takes the time on the recording's clock. */
  public Simulation addThroughout(double[] topography, DoubleUnaryOperator course) {
    return add(topography, new Waveform(new Window(0, seconds()), course), 0);
  }

  /** Adds muscle noise, which has little power at low frequencies, with the envelope as its RMS. */
  public Simulation muscle(double[] topography, Waveform envelope, double... times) {
    double[] previous = {random.nextGaussian()};
    return add(
        topography,
        new Waveform(
            envelope.extent(),
            time -> {
              double white = random.nextGaussian();
              double difference = (white - previous[0]) / Math.sqrt(2);
              previous[0] = white;
              return difference * envelope.shape().applyAsDouble(time);
            }),
        times);
  }

  /**
   * Adds a contraction that begins at each of the times, rises within 30 ms and fades over its last
   * 40%.
   */
  public Simulation emgBurst(String channel, double duration, double rms, double... times) {
    double rise = Math.min(MUSCLE_RISE_SECONDS, duration / 5);
    return muscle(
        Topography.only(channels, channel),
        Waveform.through(
            new double[] {0, rise, 0.6 * duration, duration}, new double[] {0, rms, rms, 0}),
        times);
  }

  /** Adds a square pulse on a cue channel at each of the times, and no event. */
  public Simulation cue(String channel, double duration, double height, double... times) {
    return add(channel, Waveform.pulse(duration, height), times);
  }

  /** Adds an event at each of the times. */
  public Simulation mark(String label, double... times) {
    Arrays.stream(times).forEach(time -> events.add(Event.of(time, label)));
    return this;
  }

  public Simulation mark(Event event) {
    events.add(event);
    return this;
  }

  /** The recording as it stands; it shares the samples, so add nothing more afterwards. */
  public Recording recording() {
    return Recording.of(channels, rate, samples, events);
  }
}
