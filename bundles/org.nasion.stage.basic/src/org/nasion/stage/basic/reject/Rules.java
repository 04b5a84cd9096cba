package org.nasion.stage.basic.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.settings.Quantity;
import org.nasion.core.stage.Context;

/** The rules of one step, checked against its epochs. */
final class Rules {
  /** Scores one channel of one epoch. */
  @FunctionalInterface
  private interface Score {
    double of(Block block, Extremes extremes, int channel);
  }

  /** A rule that looks at each epoch alone; a score above the limit breaks it. */
  private record Check(Finding.Rule rule, int[] channels, double limit, Score score) {}

  private final Reject.Settings settings;
  private final Epochs epochs;
  private final int[] chosen;
  private final TimeAxis.Range range;
  private final List<Check> checks = new ArrayList<>();
  private final List<String> phrases = new ArrayList<>();

  Rules(Reject.Settings settings, Epochs epochs) {
    this.settings = settings;
    this.epochs = epochs;
    chosen = epochs.channels().pick(settings.channels());
    Window window = settings.window();
    range =
        window == null
            ? new TimeAxis.Range(0, epochs.times().length())
            : epochs.times().range(window, "window");
    Quantity peakToPeak = settings.peakToPeak();
    if (peakToPeak != null) {
      add(
          Finding.Rule.PEAK_TO_PEAK,
          peakToPeak,
          peakToPeak.value(),
          (_, extremes, channel) -> extremes.range(channel));
      phrases.add("a peak-to-peak amplitude above " + peakToPeak);
    }
    Quantity absolute = settings.absolute();
    if (absolute != null) {
      add(
          Finding.Rule.ABSOLUTE,
          absolute,
          absolute.value(),
          (_, extremes, channel) -> extremes.magnitude(channel));
      phrases.add("an amplitude beyond ±" + absolute);
    }
    Optional.ofNullable(settings.movingWindow()).ifPresent(this::addMovingWindow);
    Optional.ofNullable(settings.step()).ifPresent(this::addStep);
    Optional.ofNullable(settings.flat()).ifPresent(this::addFlat);
    Optional.ofNullable(settings.jointProbability())
        .ifPresent(
            rule ->
                phrases.add("a joint probability beyond " + Numbers.brief(rule.limit()) + " SD"));
    Optional.ofNullable(settings.kurtosis())
        .ifPresent(rule -> phrases.add("a kurtosis beyond " + Numbers.brief(rule.limit()) + " SD"));
  }

  String methods() {
    return "Epochs were rejected for "
        + String.join(" or ", phrases)
        + (settings.channels().isEmpty()
            ? " in any channel"
            : " in " + String.join(", ", settings.channels()))
        + (settings.window() == null ? "" : ", from " + settings.window())
        + ".";
  }

  /** Every broken rule, by trial and then by rule. */
  List<Finding> findings(Context context) {
    List<Trial> trials = epochs.trials();
    AtomicInteger done = new AtomicInteger();
    List<Finding> all = new ArrayList<>();
    context
        .parallel(
            trials.size(),
            trial -> {
              context.progress((double) done.getAndIncrement() / trials.size());
              return examine(trial, tested(trials.get(trial)));
            })
        .forEach(all::addAll);
    Set<Integer> holed =
        all.stream()
            .filter(finding -> finding.rule() == Finding.Rule.MISSING_VALUES)
            .map(Finding::trial)
            .collect(Collectors.toSet());
    int[] whole =
        IntStream.range(0, trials.size()).filter(trial -> !holed.contains(trial)).toArray();
    Outliers outliers =
        new Outliers(epochs.channels(), chosen, whole, trial -> tested(trials.get(trial)), context);
    Optional.ofNullable(settings.jointProbability())
        .ifPresent(rule -> all.addAll(outliers.improbable(rule)));
    Optional.ofNullable(settings.kurtosis()).ifPresent(rule -> all.addAll(outliers.peaked(rule)));
    all.sort(Comparator.comparingInt(Finding::trial));
    return all;
  }

  private Block tested(Trial trial) {
    Block block = epochs.read(trial);
    return range.length() == block.length() ? block : block.slice(range.start(), range.length());
  }

  private List<Finding> examine(int trial, Block block) {
    Extremes extremes = Extremes.of(block);
    List<Finding> found = new ArrayList<>();
    for (int channel : chosen) {
      if (!Double.isFinite(extremes.range(channel))) {
        found.add(
            new Finding(
                trial,
                Finding.Rule.MISSING_VALUES,
                channel,
                Arrays.stream(block.channel(channel))
                    .filter(value -> !Double.isFinite(value))
                    .count()));
      }
    }
    for (Check check : checks) {
      for (int channel : check.channels()) {
        double score =
            Double.isFinite(extremes.range(channel))
                ? check.score().of(block, extremes, channel)
                : 0;
        if (score > check.limit()) {
          found.add(new Finding(trial, check.rule(), channel, score));
        }
      }
    }
    return found;
  }

  private void addMovingWindow(Reject.MovingWindow rule) {
    int width = samples(rule.width(), 2, Finding.Rule.MOVING_WINDOW);
    int[] starts = starts(width, rule.stride());
    add(
        Finding.Rule.MOVING_WINDOW,
        rule.limit(),
        rule.limit().value(),
        (block, _, channel) -> Detectors.largestRange(block.channel(channel), starts, width));
    phrases.add("a range above " + rule.limit() + " within " + Numbers.brief(rule.width()) + " s");
  }

  private void addStep(Reject.Step rule) {
    int width = samples(rule.width(), 2, Finding.Rule.STEP);
    int[] starts = starts(width, rule.stride());
    add(
        Finding.Rule.STEP,
        rule.limit(),
        rule.limit().value(),
        (block, _, channel) -> Detectors.largestStep(block.channel(channel), starts, width));
    phrases.add("a step above " + rule.limit() + " within " + Numbers.brief(rule.width()) + " s");
  }

  private void addFlat(Reject.Flat rule) {
    double rate = epochs.rate();
    int least =
        samples(
            Objects.requireNonNullElse(rule.duration(), range.length() / rate / 2),
            2,
            Finding.Rule.FLAT);
    double limit = rule.limit().value();
    add(
        Finding.Rule.FLAT,
        rule.limit(),
        (least - 0.5) / rate,
        (block, _, channel) ->
            (rule.test() == Reject.Flatness.RANGE
                    ? Detectors.longestFlat(block.channel(channel), limit)
                    : Detectors.longestCreep(block.channel(channel), limit))
                / rate);
    phrases.add(
        "a line flat within " + rule.limit() + " for " + Numbers.brief(least / rate) + " s");
  }

  private int[] starts(int width, double stride) {
    return Detectors.starts(
        range.length(),
        width,
        Math.clamp(wholeSamples(stride), 1, range.length()),
        settings.lastWindow());
  }

  private int samples(double seconds, int least, Finding.Rule rule) {
    long count = wholeSamples(seconds);
    if (count < least || count > range.length()) {
      throw InputException.inSetting(
          rule.toString(),
          "%s looks at %s s at a time, but that must lie between %s s and the %s s that are tested"
              .formatted(
                  rule,
                  Numbers.brief(seconds),
                  Numbers.brief(least / epochs.rate()),
                  Numbers.brief(range.length() / epochs.rate())));
    }
    return (int) count;
  }

  /** Rounds down, but not past a product that is whole save for rounding. */
  private long wholeSamples(double seconds) {
    return (long) (seconds * epochs.rate() + 1e-9);
  }

  private void add(Finding.Rule rule, Quantity written, double limit, Score score) {
    Channels channels = epochs.channels();
    int[] fitting =
        Arrays.stream(chosen)
            .filter(channel -> channels.get(channel).unit().equals(written.unit()))
            .toArray();
    if (fitting.length == 0) {
      Channel first = channels.get(chosen[0]);
      throw InputException.inSetting(
          rule.toString(),
          "the limit %s fits none of the tested channels: %s is in %s; give the limit in their unit, or name other channels"
              .formatted(
                  written,
                  first.name(),
                  first.unit().isEmpty() ? "an unknown unit" : first.unit()));
    }
    checks.add(new Check(rule, fitting, limit, score));
  }
}
