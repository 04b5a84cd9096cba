package org.nasion.core.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Timeline;

/** Turns the times of a stream's samples, given in full or as start and step, into a timeline. */
public final class SampleTimes {
  private SampleTimes() {}

  /**
   * None if the times do not fit the samples.
   *
   * @param seconds the length of the times' unit
   */
  public static Optional<Timeline> timeline(
      double[] times, long length, double seconds, List<String> notes) {
    if (!Arrays.stream(times).allMatch(Double::isFinite)) {
      return Optional.empty();
    } else if (times.length == 2 && length != 2) {
      double rate = tidy(1 / (times[1] * seconds));
      return rate > 0
          ? Optional.of(Timeline.regular(rate, length).onClock(times[0] * seconds, 1))
          : Optional.empty();
    } else if (times.length != length || length < 2) {
      return Optional.empty();
    }
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    double usual = steps[steps.length / 2];
    double longest =
        Math.max(
            1.5 * usual,
            usual + 4 * (steps[(steps.length - 1) * 9 / 10] - steps[steps.length / 10]));
    double rate =
        tidy(
            1
                / (Arrays.stream(steps).filter(step -> step <= longest).average().orElse(0)
                    * seconds));
    if (!(rate > 0) || steps[0] < -usual) {
      return Optional.empty();
    }
    List<Segment> segments = new ArrayList<>();
    int first = 0;
    double worst = 0;
    for (int i = 1; i <= times.length; i++) {
      if (i == times.length || times[i] - times[i - 1] > longest) {
        segments.add(
            new Segment(
                first,
                i - first,
                Math.max(
                    times[first] * seconds,
                    segments.isEmpty() ? Double.NEGATIVE_INFINITY : segments.getLast().end()),
                rate));
        first = i;
      } else {
        worst = Math.max(worst, Math.abs((times[i] - times[first]) * seconds - (i - first) / rate));
      }
    }
    if (segments.size() > 1) {
      notes.add(
          "the times jump in "
              + Numbers.count(segments.size() - 1L, "place")
              + ", each of which is now a boundary");
    }
    if (worst * rate > 0.5) {
      notes.add(
          "the samples are taken as evenly spaced, although their times stray from that by up to "
              + Numbers.brief(worst)
              + " s");
    }
    return Optional.of(new Timeline(rate, segments));
  }

  /** Without the rounding noise of the times, so that files of one device have one rate. */
  private static double tidy(double rate) {
    return rate > 1e-6 && rate < 1e9
        ? new BigDecimal(rate, new MathContext(10)).doubleValue()
        : Double.NaN;
  }
}
