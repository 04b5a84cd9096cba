package org.nasion.stage.decoding.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.BoundClassifier;
import org.nasion.methods.decoding.Rows;
import org.nasion.methods.decoding.Scaler;
import org.nasion.methods.decoding.Split;

/**
 * Fits a classifier on a split's training trials and decides its test trials, for many windows at
 * once. Safe from any thread.
 */
final class WindowDecoder {
  /** The most numbers in one running Gram matrix: 200 MB. */
  private static final long MOST_SUMS = 25_000_000;

  private final BoundClassifier<?> classifier;
  private final Observations trials;
  private final boolean scale;
  private final Context context;

  /** Unscaled products do not depend on the split, so all the splits share them. */
  private final @Nullable RunningGram shared;

  WindowDecoder(
      BoundClassifier<?> classifier,
      Observations trials,
      boolean scale,
      List<TimeAxis.Range> windows,
      Context context) {
    this.classifier = classifier;
    this.trials = trials;
    this.scale = scale;
    this.context = context;
    int[] edges = RunningGram.edges(windows);
    shared =
        !scale && canSum(trials.size(), edges)
            ? RunningGram.of(trials.rows(), trials.size(), trials.channels(), edges)
            : null;
  }

  private boolean canSum(int rows, int[] edges) {
    return classifier.takesGram() && (long) rows * rows * edges.length <= MOST_SUMS;
  }

  /** For each window, the class of each test trial. */
  int[][] decide(Split split, Labels labels, List<TimeAxis.Range> windows, Fitting fitting) {
    Labels known = labels.pick(split.training());
    int[] order =
        IntStream.concat(Arrays.stream(split.training()), Arrays.stream(split.test())).toArray();
    int[] edges = RunningGram.edges(windows);
    int[][] decisions = new int[windows.size()][];
    if (shared != null || canSum(order.length, edges)) {
      RunningGram sums =
          shared != null
              ? shared.pick(split, edges)
              : RunningGram.of(prepared(split, order), known.size(), trials.channels(), edges);
      double[][] space = new double[order.length][order.length];
      for (int window = 0; window < decisions.length; window++) {
        context.checkCancelled();
        decisions[window] = classifier.classify(sums.window(windows.get(window), space), known);
      }
      return decisions;
    }
    double[][] rows = prepared(split, order);
    Split ordered = Split.testing(order.length, row -> row >= known.size());
    for (int window = 0; window < decisions.length; window++) {
      context.checkCancelled();
      TimeAxis.Range range = windows.get(window);
      decisions[window] =
          classifier.classify(
              Observations.of(
                  Rows.between(
                      rows, range.start() * trials.channels(), range.end() * trials.channels()),
                  trials.channels()),
              labels.pick(order),
              ordered,
              fitting);
    }
    return decisions;
  }

  /** The split's rows in that order, scaled as its training rows ask. */
  private double[][] prepared(Split split, int[] order) {
    double[][] rows = Rows.pick(trials.rows(), order);
    return scale
        ? Scaler.standardising(Rows.pick(trials.rows(), split.training())).apply(rows)
        : rows;
  }
}
