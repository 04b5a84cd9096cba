package org.nasion.format.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.TextSamples;

/** A column of times, from which come the rate and the gaps. */
final class Stamps {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:.*[ T])?(\\d{1,2}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)\\s*(?:Z|[+-]\\d\\d:?\\d\\d)?");
  private static final double DAY = 86_400;

  /** A rate this close to a whole number is that number, seen through a computer's clock. */
  private static final double CLOCK_ERROR = 1e-3;

  /** Beyond any time, even one in ns since 1970. */
  private static final double LATEST = 1e20;

  private record Jump(long sample, double extra) {}

  private final boolean clock;
  private final double seconds;
  private final boolean assumed;
  private final double usualStep;
  private final double mostJitter;
  private final double jitter;

  private final List<Jump> jumps = new ArrayList<>();

  /** True while the times look worked out from a rate, so that one lost sample shows. */
  private boolean steady;

  private double latest = Double.NaN;
  private long count;
  private int smallJumps;
  private long steps;
  private double span;

  /** {@code first} are the column's first cells, which show its usual step and its jitter. */
  Stamps(Heading heading, List<String> first) {
    clock = first.stream().anyMatch(CLOCK.asMatchPredicate());
    double[] times = first.stream().mapToDouble(this::time).filter(Double::isFinite).toArray();
    double[] sorted =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    int trimmed = sorted.length / 50 + (sorted.length > 4 ? 1 : 0);
    double[] usual = Arrays.copyOfRange(sorted, trimmed, sorted.length - trimmed);
    usualStep = Arrays.stream(usual).average().orElse(0);
    jitter = usual.length == 0 ? 0 : usual[usual.length - 1] - usual[0];
    double start = times.length == 0 ? 0 : times[0];
    // Times since 1970 show their unit by their size; others are in s unless samples would then be
    // rare.
    double unit =
        clock
            ? 1
            : !Double.isNaN(heading.seconds())
                ? heading.seconds()
                : start > 5e14 ? 1e-6 : start > 5e11 ? 1e-3 : start > 5e8 ? 1 : Double.NaN;
    assumed = Double.isNaN(unit);
    seconds = !assumed ? unit : usualStep < 0.4 ? 1 : Double.NaN;
    steady = start < 5e8 && jitter < 0.6 * usualStep && usual.length > 0 && usual[0] > 0;
    mostJitter = Math.max(10 * jitter, Double.isNaN(seconds) ? 100 * usualStep : 0.25 / seconds);
  }

  static boolean isTime(String cell) {
    return Math.abs(TextSamples.number(cell)) < LATEST || CLOCK.matcher(cell).matches();
  }

  void add(String cell) {
    double time = time(cell);
    double step = clock && time - latest < -DAY / 2 ? time - latest + DAY : time - latest;
    double extra = step - usualStep;
    if (Math.abs(extra) > (steady ? 0.6 * usualStep : mostJitter) && usualStep > 0) {
      jumps.add(new Jump(count, extra));
      if (Math.abs(extra) <= mostJitter
          && (extra < 0 && step > -mostJitter / 2 || ++smallJumps > 2 + count / 200)) {
        takeSmallJumpsForJitter();
      }
    } else if (Double.isFinite(step)) {
      span += step;
      steps++;
    }
    latest = time;
    count++;
  }

  /** The rate in Hz that the times show; NaN if they show none. */
  double measuredRate() {
    return steps / (span * seconds);
  }

  /** The rate: the title's, or else the one given, or else that of the times. */
  static double rate(
      Path file,
      OptionalDouble stated,
      ReadOptions options,
      Optional<Stamps> column,
      List<String> notes) {
    double measured = column.map(Stamps::measuredRate).orElse(Double.NaN);
    boolean known = measured > 0 && Double.isFinite(measured);
    Double given = options.rate();
    if (stated.isPresent() || given != null) {
      double rate = stated.orElseGet(() -> Objects.requireNonNull(given));
      if (known && Math.abs(measured / rate - 1) > 0.01) {
        notes.add(
            "the rate is taken as "
                + Numbers.full(rate)
                + " Hz, but the column of times suggests "
                + Numbers.brief(measured)
                + " Hz; check which is right");
      }
      return rate;
    } else if (!known) {
      throw InputException.inSetting(
          "rate",
          file
              + ": the file does not state its sampling rate"
              + (column.isPresent() ? ", nor the unit of its times" : "")
              + "; give it, as --rate 512 on the command line or as read: {rate: 512 Hz} in a study");
    }
    Stamps times = column.orElseThrow();
    // Steady times were worked out from the rate, so only their rounding can hide a whole one.
    double error = times.steady ? 1e-7 + Math.min(0.01, times.jitter / times.span) : CLOCK_ERROR;
    double rate =
        Math.abs(Math.rint(measured) / measured - 1) < error
            ? Math.rint(measured)
            : new BigDecimal(measured, new MathContext(7)).doubleValue();
    notes.add(
        "the rate of "
            + Numbers.full(rate)
            + " Hz comes from the column of times"
            + (times.assumed ? ", taken to be in s" : ""));
    return rate;
  }

  /** With a boundary at each jump of the times, and before each of the other samples given. */
  static Timeline timeline(
      double rate, long samples, Optional<Stamps> column, long[] boundaries, List<String> notes) {
    Map<Long, Double> gaps = new HashMap<>();
    column.ifPresent(
        stamps ->
            stamps.jumps.forEach(
                jump ->
                    gaps.put(
                        jump.sample(),
                        Math.max(
                                0,
                                Math.rint(
                                    jump.extra()
                                        * (Double.isNaN(stamps.seconds)
                                            ? 1 / stamps.usualStep
                                            : stamps.seconds * rate)))
                            / rate)));
    if (!gaps.isEmpty()) {
      notes.add(
          "the times jump in "
              + Numbers.count(gaps.size(), "place")
              + ", each of which is now a boundary");
    }
    List<Segment> segments = new ArrayList<>();
    double lost = 0;
    for (Segment segment :
        Timeline.regular(
                rate,
                samples,
                LongStream.concat(
                        Arrays.stream(boundaries),
                        gaps.keySet().stream().mapToLong(Long::longValue))
                    .toArray())
            .segments()) {
      lost += gaps.getOrDefault(segment.first(), 0.0);
      segments.add(new Segment(segment.first(), segment.count(), segment.start() + lost, rate));
    }
    return new Timeline(rate, segments);
  }

  /** Times that slip back a little, or jump often, are those of arrival at a computer. */
  private void takeSmallJumpsForJitter() {
    steady = false;
    Predicate<Jump> small = jump -> Math.abs(jump.extra()) <= mostJitter;
    for (Jump jump : jumps.stream().filter(small).toList()) {
      span += usualStep + jump.extra();
      steps++;
    }
    jumps.removeIf(small);
  }

  private double time(String cell) {
    if (!clock) {
      double number = TextSamples.number(cell);
      return Math.abs(number) < LATEST ? number : Double.NaN;
    }
    Matcher parts = CLOCK.matcher(cell);
    return parts.matches()
        ? 3600 * Numbers.parse(parts.group(1))
            + 60 * Numbers.parse(parts.group(2))
            + Numbers.parse(parts.group(3))
        : Double.NaN;
  }
}
