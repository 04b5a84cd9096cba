package org.nasion.stage.ride;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.Window;

/**
 * A component on the {@link Grid}, for one group of trials.
 *
 * @param window in s from the epochs' event, at the component's median latency
 * @param first the window's first sample; {@code last} is included, and as in the authors' toolbox
 *     lies two samples early
 * @param edge the share of the window at each end that is tapered, and that gives the trend
 * @param lags of each trial, in samples; zeros if they are unknown
 * @param reach unknown lags are sought from minus this up to, but without, this
 * @param supplied a first template on the grid, with a row for each channel that gives the lags
 */
record Cluster(
    String name,
    Kind kind,
    Window window,
    int first,
    int last,
    double edge,
    int[] lags,
    int reach,
    double @Nullable [][] supplied) {
  /** What is known of a component's latency. */
  enum Kind {
    FIXED,
    KNOWN,
    UNKNOWN
  }

  int length() {
    return last - first + 1;
  }

  /**
   * The trend of the window's two ends, in a row where it begins at {@code start}, leaving out
   * {@code skipped} samples.
   */
  Detrend trend(int start, int skipped) {
    int width = last - first;
    return new Detrend(
        start + skipped,
        start + skipped + Grid.whole(edge * width),
        start + Grid.whole((1 - edge) * width),
        start + width);
  }

  /** Tukey's taper over the window. */
  double[] taper() {
    return IntStream.range(0, length())
        .mapToDouble(i -> rise(Math.min(i, length() - 1 - i)))
        .toArray();
  }

  /** The taper's rising side, so many samples into the window. */
  double rise(int distance) {
    double share = Math.max(0, distance) / (edge * (last - first));
    return share < 1 ? (1 - Math.cos(Math.PI * share)) / 2 : 1;
  }
}
