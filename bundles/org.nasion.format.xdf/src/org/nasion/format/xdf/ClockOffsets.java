package org.nasion.format.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Window;

/**
 * The measured offsets from a sender's clock to the recorder's, as one straight line between each
 * two resets.
 */
final class ClockOffsets {
  /** An offset that jumps by more than this many s shows a reset. */
  private static final double RESET = 1;

  /** Offsets are measured every few s, so a line also holds for so long beyond its ends. */
  private static final double REACH = 10;

  /** Errors beyond this many s weigh less in the fit, as in Huber's estimator. */
  private static final double USUAL_ERROR = 1e-4;

  private static final int ROUNDS = 30;

  private record Offset(double time, double value, long position) {}

  /** At the sender's time {@code centre} the offset is {@code value}. */
  record Line(Window times, Window positions, double centre, double value, double slope) {
    static final Line NONE = new Line(new Window(0, 0), new Window(0, 0), 0, 0, 0);

    double corrected(double stamp) {
      return stamp + value + slope * (stamp - centre);
    }
  }

  private final List<Offset> offsets = new ArrayList<>();
  private List<Line> lines = List.of();

  void add(double time, double value, long position) {
    if (Math.abs(time) < 1e14 && Math.abs(value) < 1e14) {
      offsets.add(new Offset(time, value, position));
    }
  }

  /** Call it once all the offsets are in. Gives the number of lines. */
  int fit() {
    List<Line> fitted = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= offsets.size(); i++) {
      if (i == offsets.size() || jumps(i - 1, i) && !isOutlier(i) && !isOutlier(i - 1)) {
        fitted.add(
            line(
                IntStream.range(first, i)
                    .filter(one -> !isOutlier(one))
                    .mapToObj(offsets::get)
                    .toList()));
        first = i;
      }
    }
    lines = fitted;
    return lines.size();
  }

  /** The line nearest in time or, where a reset made two cover one time, nearest in the file. */
  Line near(double stamp, long position) {
    return lines.stream()
        .min(
            Comparator.comparingDouble(
                    (Line line) -> Math.max(REACH, distance(line.times(), stamp)))
                .thenComparingDouble(line -> distance(line.positions(), (double) position)))
        .orElse(Line.NONE);
  }

  private static double distance(Window window, double point) {
    return Math.max(0, Math.max(window.start() - point, point - window.end()));
  }

  private boolean jumps(int from, int to) {
    return offsets.get(to).time() < offsets.get(from).time()
        || Math.abs(offsets.get(to).value() - offsets.get(from).value()) > RESET;
  }

  /** One wild measurement between two that agree is no reset. */
  private boolean isOutlier(int index) {
    return index > 0
        && index + 1 < offsets.size()
        && jumps(index - 1, index)
        && !jumps(index - 1, index + 1);
  }

  private static Line line(List<Offset> piece) {
    if (piece.isEmpty()) {
      return Line.NONE;
    }
    Window times = new Window(piece.getFirst().time(), piece.getLast().time());
    Window positions =
        new Window((double) piece.getFirst().position(), (double) piece.getLast().position());
    Line line =
        new Line(
            times,
            positions,
            times.start(),
            piece.stream().mapToDouble(Offset::value).sorted().toArray()[piece.size() / 2],
            0);
    for (int round = 0; round < ROUNDS; round++) {
      Regression fit = new Regression();
      for (Offset offset : piece) {
        double error = line.corrected(offset.time()) - offset.time() - offset.value();
        fit.add(
            offset.time(), offset.value(), USUAL_ERROR / Math.max(USUAL_ERROR, Math.abs(error)));
      }
      // No clock drifts by a hundredth; such a slope comes from too short a stretch.
      line =
          new Line(
              times,
              positions,
              fit.meanX(),
              fit.meanY(),
              Math.abs(fit.slope()) < 0.01 ? fit.slope() : 0);
    }
    return line;
  }
}
