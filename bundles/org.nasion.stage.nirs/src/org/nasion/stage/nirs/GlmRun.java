package org.nasion.stage.nirs;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;

/**
 * One unbroken stretch with its design.
 *
 * @param design rows: first the drifts, then the conditions
 * @param spoilt the samples that lie in bad stretches
 * @param onsets the samples after each event, unless they are flat; two are the same only in a copy
 */
record GlmRun(
    Block samples, double[][] design, int drifts, BitSet spoilt, List<FloatBuffer> onsets) {
  private static final double STEP_S = 0.02;
  private static final double RESPONSE_S = 32;
  private static final int MOST_DRIFTS = 200;
  private static final int ONSET_SAMPLES = 16;

  /**
   * The running integral of the canonical response, whose gamma densities have shapes 6 and 16 and
   * weights 6 to 1.
   */
  private static final double[] RISE = rise();

  static GlmRun of(Glm.Settings settings, Recording input, Segment segment) {
    Block samples = Optical.whole(input.stream(), segment);
    int length = samples.length();
    int drifts = 1 + (int) (2 * length / segment.rate() * settings.drift());
    if (drifts > MOST_DRIFTS) {
      throw InputException.inSetting(
          "drift",
          "so long a stretch needs more than "
              + MOST_DRIFTS
              + " drifts; lower drift to "
              + Numbers.brief(settings.drift() * MOST_DRIFTS / (drifts + 1))
              + " Hz, or crop the recording");
    }
    Stream<double[]> cosines =
        IntStream.range(0, drifts)
            .mapToObj(
                k ->
                    IntStream.range(0, length)
                        .mapToDouble(i -> StrictMath.cos(Math.PI * k * (i + 0.5) / length))
                        .toArray());
    Stream<double[]> responses =
        settings.events().labels().values().stream()
            .map(labels -> response(input.events(labels), settings.duration(), segment));
    BitSet spoilt = new BitSet();
    for (BadStretch stretch : input.badStretches()) {
      spoilt.set(
          place(segment, stretch.window().start()),
          place(segment, stretch.window().end() + 1 / segment.rate()));
    }
    return new GlmRun(
        samples,
        Stream.concat(cosines, responses).toArray(double[][]::new),
        drifts,
        spoilt,
        onsets(settings, input, segment, samples));
  }

  private static List<FloatBuffer> onsets(
      Glm.Settings settings, Recording input, Segment segment, Block samples) {
    int width = samples.channels();
    return settings.events().labels().values().stream()
        .flatMap(labels -> input.events(labels).stream())
        .map(event -> place(segment, event.time()))
        .distinct()
        .filter(first -> first + ONSET_SAMPLES <= samples.length())
        .map(
            first ->
                Arrays.copyOfRange(
                    samples.values(), first * width, (first + ONSET_SAMPLES) * width))
        .filter(
            values ->
                !Arrays.equals(values, 0, values.length - width, values, width, values.length))
        .map(FloatBuffer::wrap)
        .toList();
  }

  private static int place(Segment segment, double time) {
    return Math.clamp(segment.nearest(time) - segment.first(), 0, (int) segment.count());
  }

  private static double[] response(List<Event> events, @Nullable Double duration, Segment segment) {
    double[] course = new double[(int) segment.count()];
    for (Event event : events) {
      double lasts = Math.max(STEP_S, duration == null ? event.duration() : duration);
      double peak =
          IntStream.range(0, RISE.length)
              .mapToDouble(i -> box(i * STEP_S, lasts))
              .max()
              .orElseThrow();
      for (int i = place(segment, event.time());
          i < place(segment, event.time() + lasts + RESPONSE_S);
          i++) {
        course[i] += box(segment.timeOf(segment.first() + i) - event.time(), lasts) / peak;
      }
    }
    return course;
  }

  private static double box(double time, double lasts) {
    return risen(time) - risen(time - lasts);
  }

  private static double risen(double time) {
    double place = Math.clamp(time / STEP_S, 0, RISE.length - 1);
    int below = Math.min((int) place, RISE.length - 2);
    return RISE[below] + (place - below) * (RISE[below + 1] - RISE[below]);
  }

  private static double[] rise() {
    return IntStream.rangeClosed(0, (int) (RESPONSE_S / STEP_S))
        .mapToDouble(
            i ->
                Gamma.regularizedGammaP(6, i * STEP_S)
                    - Gamma.regularizedGammaP(16, i * STEP_S) / 6)
        .toArray();
  }
}
