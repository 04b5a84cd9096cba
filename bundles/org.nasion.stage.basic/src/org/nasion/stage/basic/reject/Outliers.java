package org.nasion.stage.basic.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.stage.Context;

/** EEGLAB's joint probability and kurtosis, which compare each epoch with the others. */
final class Outliers {
  private static final int BINS = 1000;

  /** Scores the values of one channel, or of the pooled channels, in one epoch. */
  @FunctionalInterface
  private interface Score {
    double of(int channel, double[] values);
  }

  /** Counts in bins of equal width. */
  private record Histogram(double low, double high, long[] counts) {
    Histogram(double low, double high) {
      this(low, high, new long[BINS]);
    }

    Histogram plus(double[] values) {
      for (double value : values) {
        counts[bin(value)]++;
      }
      return this;
    }

    /** Minus the sum of the logarithms of each value's bin's share. */
    double surprise(double[] values) {
      double total = Arrays.stream(counts).sum();
      double[] ofBin =
          Arrays.stream(counts).mapToDouble(count -> -Math.log(count / total)).toArray();
      double sum = 0;
      for (double value : values) {
        sum += ofBin[bin(value)];
      }
      return high > low ? sum : Double.NaN;
    }

    private int bin(double value) {
      return (int) ((value - low) / (high - low) * (BINS - 1));
    }
  }

  private final Channels channels;
  private final int[] chosen;
  private final int[] trials;
  private final IntFunction<Block> read;
  private final Context context;

  Outliers(
      Channels channels, int[] chosen, int[] trials, IntFunction<Block> read, Context context) {
    this.channels = channels;
    this.chosen = chosen;
    this.trials = trials;
    this.read = read;
    this.context = context;
  }

  List<Finding> improbable(Reject.Deviation rule) {
    List<Extremes> extremes =
        context.parallel(trials.length, i -> Extremes.of(read.apply(trials[i])));
    List<Histogram> histograms =
        IntStream.range(0, channels.size())
            .mapToObj(
                channel ->
                    new Histogram(
                        extremes.stream().mapToDouble(one -> one.low()[channel]).min().orElse(0),
                        extremes.stream().mapToDouble(one -> one.high()[channel]).max().orElse(0)))
            .toList();
    for (int trial : trials) {
      context.checkCancelled();
      Block block = read.apply(trial);
      for (int channel : chosen) {
        histograms.get(channel).plus(block.channel(channel));
      }
    }
    return extreme(
        Finding.Rule.JOINT_PROBABILITY,
        rule,
        (channel, values) ->
            (channel == Finding.POOLED ? ownHistogram(values) : histograms.get(channel))
                .surprise(values));
  }

  List<Finding> peaked(Reject.Deviation rule) {
    return extreme(Finding.Rule.KURTOSIS, rule, (_, values) -> kurtosis(values));
  }

  private static Histogram ownHistogram(double[] values) {
    DoubleSummaryStatistics extremes = Arrays.stream(values).summaryStatistics();
    return new Histogram(extremes.getMin(), extremes.getMax()).plus(values);
  }

  private static double kurtosis(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double second = 0;
    double fourth = 0;
    for (double value : values) {
      double square = (value - mean) * (value - mean);
      second += square;
      fourth += square * square;
    }
    return values.length * fourth / (second * second);
  }

  private List<Finding> extreme(Finding.Rule name, Reject.Deviation rule, Score score) {
    int count = trials.length;
    if (count < 2 || (count - 1) / Math.sqrt(count) <= rule.limit()) {
      context.warn(
          "with %s, no %s can lie %s SD from the mean, so that limit rejects nothing; lower it, or use an amplitude limit"
              .formatted(Numbers.count(count, "epoch"), name, Numbers.brief(rule.limit())));
    }
    int[] places =
        rule.pool() == Reject.Pool.OFF
            ? chosen
            : IntStream.concat(Arrays.stream(chosen), IntStream.of(Finding.POOLED)).toArray();
    List<double[]> scores =
        context.parallel(
            count,
            i -> {
              context.checkCancelled();
              Block block = read.apply(trials[i]);
              return Arrays.stream(places)
                  .mapToDouble(
                      place ->
                          score.of(
                              place,
                              place == Finding.POOLED
                                  ? pooled(block, rule.pool())
                                  : block.channel(place)))
                  .toArray();
            });
    List<Finding> found = new ArrayList<>();
    List<String> flat = new ArrayList<>();
    for (int column = 0; column < places.length; column++) {
      int place = places[column];
      double[] z = standardised(scores, column);
      double limit =
          place == Finding.POOLED
              ? Objects.requireNonNullElse(rule.global(), rule.limit())
              : rule.limit();
      IntStream.range(0, count)
          .filter(i -> Math.abs(z[i]) > limit)
          .forEach(i -> found.add(new Finding(trials[i], name, place, z[i])));
      if (count > 1 && place != Finding.POOLED && Arrays.stream(z).anyMatch(Double::isNaN)) {
        flat.add(channels.get(place).name());
      }
    }
    if (!flat.isEmpty()) {
      context.warn(
          "%s was not tested in %s where the signal is flat; mark such a channel as bad, or add the flat rule"
              .formatted(name, Names.list(flat)));
    }
    return found;
  }

  private double[] pooled(Block block, Reject.Pool pool) {
    float[] values = (pool == Reject.Pool.ALL ? block : block.pick(chosen)).values();
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i])
        .filter(Double::isFinite)
        .toArray();
  }

  /** One column's z-scores, from those of its values that exist. */
  private static double[] standardised(List<double[]> scores, int column) {
    double[] known =
        scores.stream().mapToDouble(row -> row[column]).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(known).average().orElse(0);
    double deviation =
        Math.sqrt(
            Arrays.stream(known).map(value -> (value - mean) * (value - mean)).sum()
                / (known.length - 1));
    return scores.stream().mapToDouble(row -> (row[column] - mean) / deviation).toArray();
  }
}
