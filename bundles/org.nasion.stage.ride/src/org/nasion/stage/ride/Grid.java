package org.nasion.stage.ride;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.TimeAxis;

/**
 * The samples on which RIDE works: all of an epoch's, or fewer, picked without a filter.
 *
 * @param step between them, in s
 * @param picked their places in the epoch
 */
record Grid(TimeAxis times, double step, int[] picked) {
  /** Keeps a product that is whole in exact arithmetic from being cut to the number below. */
  private static final double SLACK = 1e-9;

  static Grid of(TimeAxis times, @Nullable Double wanted) {
    double step = wanted == null ? 1 / times.rate() : Math.max(wanted, 1 / times.rate());
    int count = whole(times.length() / times.rate() / step);
    return new Grid(
        times,
        step,
        IntStream.range(0, count)
            .map(j -> (int) Math.round((double) j * (times.length() - 1) / (count - 1)))
            .toArray());
  }

  /** The whole part. */
  static int whole(double value) {
    return (int) (value + SLACK);
  }

  int length() {
    return picked.length;
  }

  /** The last sample that is not after this time. */
  int index(double time) {
    return whole((time - times.time(0)) / step);
  }

  /** How many bins of {@link LowPass} lie below a frequency, for rows of so many samples. */
  double bins(double frequency, int samples) {
    return LowPass.PADDING * frequency * samples * step;
  }

  /** The picked samples of a row; the row itself if all are picked. */
  double[] reduce(double[] row) {
    return length() == row.length ? row : Arrays.stream(picked).mapToDouble(i -> row[i]).toArray();
  }

  /**
   * A row at the epoch's own rate, by a not-a-knot cubic spline; the row itself if all samples are
   * picked.
   */
  double[] restore(double[] row) {
    if (length() == times.length()) {
      return row;
    }
    double[] slopes = splineSlopes(row);
    double[] restored = new double[times.length()];
    for (int knot = 0; knot < length() - 1; knot++) {
      double gap = gap(knot);
      double rise = row[knot + 1] - row[knot];
      for (int sample = picked[knot]; sample <= picked[knot + 1]; sample++) {
        double t = (sample - picked[knot]) / gap;
        restored[sample] =
            row[knot]
                + t * rise
                + t
                    * (1 - t)
                    * ((1 - t) * (gap * slopes[knot] - rise) - t * (gap * slopes[knot + 1] - rise));
      }
    }
    return restored;
  }

  private double gap(int knot) {
    return picked[knot + 1] - picked[knot];
  }

  /** Solves the spline's tridiagonal equations by elimination. */
  private double[] splineSlopes(double[] row) {
    int last = length() - 1;
    IntToDoubleFunction chord = knot -> (row[knot + 1] - row[knot]) / gap(knot);
    double[] above = new double[last + 1];
    double[] slopes = new double[last + 1];
    above[0] = (gap(0) + gap(1)) / gap(1);
    slopes[0] = endCondition(0, 1, chord) / gap(1);
    for (int knot = 1; knot < last; knot++) {
      double pivot = 2 * (gap(knot - 1) + gap(knot)) - gap(knot) * above[knot - 1];
      above[knot] = gap(knot - 1) / pivot;
      slopes[knot] =
          (3
                      * (gap(knot) * chord.applyAsDouble(knot - 1)
                          + gap(knot - 1) * chord.applyAsDouble(knot))
                  - gap(knot) * slopes[knot - 1])
              / pivot;
    }
    double below = gap(last - 1) + gap(last - 2);
    slopes[last] =
        (endCondition(last - 1, last - 2, chord) - below * slopes[last - 1])
            / (gap(last - 2) - below * above[last - 1]);
    for (int knot = last - 1; knot >= 0; knot--) {
      slopes[knot] -= above[knot] * slopes[knot + 1];
    }
    return slopes;
  }

  /** The right side of the equation that makes the outer two pieces one cubic. */
  private double endCondition(int outer, int inner, IntToDoubleFunction chord) {
    double both = gap(outer) + gap(inner);
    return ((gap(outer) + 2 * both) * gap(inner) * chord.applyAsDouble(outer)
            + gap(outer) * gap(outer) * chord.applyAsDouble(inner))
        / both;
  }
}
