package org.nasion.format.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nasion.core.data.Segment;

/**
 * A regular stream's time stamps, kept as sums over short runs. A jump is a dropout only if the
 * stamps stay shifted after it; one that they make up for is jitter.
 */
final class Stamps {
  /** The longest run, and the least jump that ends one, in s. */
  private static final double RUN = 1;

  private static final double LEAST_JUMP = 0.01;

  /** How many s on either side of a jump are compared. */
  private static final double EVIDENCE = 2;

  /** A shift of so many s counts even if it is backwards or lies near the stream's end. */
  private static final double PLAIN_SHIFT = 0.25;

  /** No jitter is this many s long. */
  private static final double LONGEST_STALL = 5;

  /** A shorter piece says too little about its rate. */
  private static final double LEAST_FITTED = 5;

  private static final class Run {
    private final long first;
    private final long position;
    private final double start;
    private final Regression line = new Regression();
    private long count;
    private double end;

    Run(long first, long position, double start) {
      this.first = first;
      this.position = position;
      this.start = start;
    }
  }

  private final double nominal;
  private final List<Run> runs = new ArrayList<>();
  private long count;
  private long steps;
  private double span;
  private double overlap;

  Stamps(double rate) {
    nominal = 1 / rate;
  }

  void add(double stamp, long position) {
    double step = runs.isEmpty() ? Double.NaN : stamp - runs.getLast().end;
    if (Math.abs(step) < Math.max(RUN, 3 * nominal)) {
      span += step;
      steps++;
    }
    if (runs.isEmpty()
        || Double.isFinite(nominal)
            && (Math.abs(step - nominal) > Math.max(LEAST_JUMP, 1.5 * nominal)
                || runs.getLast().count * nominal >= RUN)) {
      runs.add(new Run(count, position, stamp));
    }
    Run run = runs.getLast();
    run.line.add((double) count++, stamp, 1);
    run.count++;
    run.end = stamp;
  }

  /** False if the samples came far more rarely than the nominal rate says, or there is none. */
  boolean isRegular() {
    return Double.isFinite(nominal)
        && (count < 3 || 2 * steps >= count && span / steps < 4 * nominal);
  }

  /**
   * The most s by which a piece had to be moved so as not to begin before the one before it ended.
   */
  double overlap() {
    return overlap;
  }

  /** The unbroken pieces, on the recorder's clock. */
  List<Segment> segments(ClockOffsets offsets) {
    double period = span > 0 ? span / steps : nominal;
    List<List<Run>> pieces = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= runs.size(); i++) {
      if (i == runs.size() || breaksBefore(i, first, period)) {
        pieces.add(runs.subList(first, i));
        first = i;
      }
    }
    double usual =
        fit(pieces.stream().max(Comparator.comparingLong(Stamps::samples)).orElseThrow()).slope();
    List<Segment> segments = new ArrayList<>();
    for (List<Run> piece : pieces) {
      Regression line = fit(piece);
      Run start = piece.getFirst();
      double slope = samples(piece) * nominal >= LEAST_FITTED ? line.slope() : usual;
      slope = slope > nominal / 4 && slope < 4 * nominal ? slope : nominal;
      ClockOffsets.Line clock = offsets.near(line.meanY(), piece.get(piece.size() / 2).position);
      double time = clock.corrected(line.meanY() + slope * (start.first - line.meanX()));
      double earliest = segments.isEmpty() ? time : segments.getLast().end();
      overlap = Math.max(overlap, earliest - time);
      segments.add(
          new Segment(
              start.first,
              samples(piece),
              Math.max(time, earliest),
              1 / (slope * (1 + clock.slope()))));
    }
    return segments;
  }

  private static long samples(List<Run> piece) {
    return piece.getLast().first + piece.getLast().count - piece.getFirst().first;
  }

  private static Regression fit(List<Run> piece) {
    Regression line = new Regression();
    piece.forEach(run -> line.add(run.line));
    return line;
  }

  private double jumpBefore(int index, double period) {
    return runs.get(index).start - runs.get(index - 1).end - period;
  }

  private boolean isHuge(double jump) {
    return Math.abs(jump) > Math.max(LONGEST_STALL, 3 * nominal);
  }

  private boolean breaksBefore(int index, int pieceStart, double period) {
    double jump = jumpBefore(index, period);
    double least = Math.max(2 * LEAST_JUMP, 1.5 * period);
    if (Math.abs(jump) < least || isHuge(jump)) {
      return isHuge(jump);
    }
    long at = runs.get(index).first;
    double reach = Math.max(EVIDENCE, 2 * Math.abs(jump)) / period;
    double before = Double.POSITIVE_INFINITY;
    for (int i = index - 1;
        i >= pieceStart && (i == index - 1 || at - runs.get(i).first <= reach);
        i--) {
      before = Math.min(before, leastLateness(runs.get(i), at, period));
    }
    double after = Double.POSITIVE_INFINITY;
    long seen = 0;
    for (int i = index;
        i < runs.size() && seen <= reach && (i == index || !isHuge(jumpBefore(i, period)));
        i++) {
      after = Math.min(after, leastLateness(runs.get(i), at, period));
      seen += runs.get(i).count;
    }
    double shift = after - before;
    boolean plain =
        Math.abs(shift) > Math.max(PLAIN_SHIFT, least) || shift > least && 2 * seen > reach;
    return plain && shift / jump > 0.5 && shift / jump < 2;
  }

  /** Delivery only ever makes a stamp late, so the least late one is the truest. */
  private static double leastLateness(Run run, long sample, double period) {
    return Math.min(
        run.start - (run.first - sample) * period,
        run.end - (run.first + run.count - 1 - sample) * period);
  }
}
