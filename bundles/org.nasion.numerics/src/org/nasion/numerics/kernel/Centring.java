package org.nasion.numerics.kernel;

import static org.nasion.numerics.kernel.Widening.LANES;
import static org.nasion.numerics.kernel.Widening.NARROW;
import static org.nasion.numerics.kernel.Widening.WIDE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Subtracts, in each row of a matrix, the mean of some columns from some columns. */
public final class Centring {
  private final int width;
  private final int count;
  private final int[] sources;
  private final int[] targets;

  /** For rows of this width that lie end to end. */
  public Centring(int width, int[] sources, int[] targets) {
    this.width = width;
    count = (int) Arrays.stream(sources).distinct().count();
    this.sources = runs(sources);
    this.targets = runs(targets);
  }

  /** The start and the end of each run of neighbouring indices, in turn. */
  private static int[] runs(int[] indices) {
    BitSet set = new BitSet();
    Arrays.stream(indices).forEach(set::set);
    return IntStream.rangeClosed(0, set.length())
        .filter(i -> set.get(i) != (i > 0 && set.get(i - 1)))
        .toArray();
  }

  /** In place, from any thread. */
  public void apply(float[] values) {
    double[] lanes = new double[LANES];
    for (int at = 0; at < values.length; at += width) {
      row(values, at, lanes);
    }
  }

  private void row(float[] values, int at, double[] lanes) {
    DoubleVector sums = DoubleVector.zero(WIDE);
    double sum = 0;
    for (int run = 0; run < sources.length; run += 2) {
      int i = at + sources[run];
      int end = at + sources[run + 1];
      for (; i + LANES <= end; i += LANES) {
        sums =
            ((DoubleVector)
                    FloatVector.fromArray(NARROW, values, i)
                        .convertShape(VectorOperators.F2D, WIDE, 0))
                .add(sums);
      }
      for (; i < end; i++) {
        sum += values[i];
      }
    }
    sums.intoArray(lanes, 0);
    for (int lane = 0; lane < LANES; lane += 2) {
      sum += lanes[lane] + lanes[lane + 1];
    }
    float mean = (float) (sum / count);
    for (int run = 0; run < targets.length; run += 2) {
      int i = at + targets[run];
      int end = at + targets[run + 1];
      for (; i + LANES <= end; i += LANES) {
        FloatVector.fromArray(NARROW, values, i).sub(mean).intoArray(values, i);
      }
      for (; i < end; i++) {
        values[i] -= mean;
      }
    }
  }
}
