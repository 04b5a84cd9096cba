package org.nasion.stage.decoding.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.TimeAxis;

/**
 * The stretches in which paths are compared: all the samples that are scored, and then each sliding
 * window.
 *
 * @param first the first sample that every model decodes
 * @param times of the samples that are scored
 * @param spreads each output's standard deviation
 */
record Scoring(int first, TimeAxis times, List<TimeAxis.Range> stretches, double[] spreads) {
  /**
   * Windows of {@code width} s, both ends included, every {@code step} s; none if they do not fit.
   */
  static Scoring of(Paths paths, int first, double width, double step) {
    TimeAxis times = paths.timesFrom(first);
    long length = TimeAxis.nearest(width, times.rate()) + 1;
    long stride = Math.max(1, TimeAxis.nearest(step, times.rate()));
    List<TimeAxis.Range> stretches =
        new ArrayList<>(List.of(new TimeAxis.Range(0, times.length())));
    for (long start = 0; start + length <= times.length(); start += stride) {
      stretches.add(new TimeAxis.Range((int) start, (int) (start + length)));
    }
    return new Scoring(first, times, stretches, paths.spreads());
  }

  /** The middle of each sliding window. */
  double[] centres() {
    return stretches.stream()
        .skip(1)
        .mapToDouble(range -> times.time((range.start() + range.end() - 1) / 2.0))
        .toArray();
  }

  /** By output and stretch. */
  Agreement[][] compare(double[][][] truth, double[][][] decoded) {
    return IntStream.range(0, spreads.length)
        .mapToObj(
            output ->
                stretches.stream()
                    .map(
                        range ->
                            IntStream.range(0, truth.length)
                                .mapToObj(
                                    trial ->
                                        Agreement.of(
                                            truth[trial],
                                            decoded[trial],
                                            output,
                                            range,
                                            spreads[output]))
                                .reduce(Agreement.NONE, Agreement::plus))
                    .toArray(Agreement[]::new))
        .toArray(Agreement[][]::new);
  }

  /** Several comparisons together. */
  Agreement[][] sum(List<Agreement[][]> parts) {
    return IntStream.range(0, spreads.length)
        .mapToObj(
            output ->
                IntStream.range(0, stretches.size())
                    .mapToObj(
                        stretch ->
                            parts.stream()
                                .map(part -> part[output][stretch])
                                .reduce(Agreement.NONE, Agreement::plus))
                    .toArray(Agreement[]::new))
        .toArray(Agreement[][]::new);
  }
}
