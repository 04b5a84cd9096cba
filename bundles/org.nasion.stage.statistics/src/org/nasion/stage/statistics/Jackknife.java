package org.nasion.stage.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Wave;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.settings.Quantity;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;
import org.nasion.methods.erp.Area;
import org.nasion.methods.erp.Polarity;
import org.nasion.methods.erp.Reading;
import org.nasion.methods.erp.Stretch;
import org.nasion.methods.statistics.Sample;
import org.nasion.methods.statistics.Student;
import org.nasion.methods.statistics.Tail;
import org.nasion.numerics.linear.Matrices;

/** Compares onsets that are too noisy to find in each person. */
@About(
    summary =
        "Compares the onset of two conditions in grand averages that each leave one person out.",
    topic = "Statistics",
    example = "{channels: [Cz], window: [100 ms, 500 ms], polarity: negative, between: condition}",
    details =
        """
        The jackknife of Miller, Patterson and Ulrich (1998), for a group step after average. The onset is found in the grand \
        average of each condition, and in those that leave each person out in turn; the spread of the latter gives the standard \
        error of the difference. The onset is where the wave passes a fraction of its peak, walking back from it; where its \
        area reaches a fraction of the whole; or where it first passes a fixed level. One missing onset voids the test. The \
        points in the figure are the people's own onsets as Smulders (2010) retrieves them.

        Table: by channel and of, which is onset: n, t, df, d, the difference in s with its interval, difference-low to \
        difference-high, p, p-holm and p-fdr; by level, the n, mean, sd and median of the retrieved onsets; by person, dropped.""")
@Flow(gives = Table.class, keepsLevelsApart = true)
public final class Jackknife implements Stage<Jackknife.Settings, Averages> {
  /** What marks the onset. */
  public enum Criterion {
    PEAK,
    AREA,
    LEVEL
  }

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The channels, each of which is tested.", role = Setting.Role.CHANNEL)
          List<String> channels,
      @Setting(help = "Where the onset and the peak lie.") Window window,
      @Setting(help = "Which way the wave goes.", byDefault = "negative") Polarity polarity,
      @Setting(help = "What marks the onset.", byDefault = "peak") Criterion criterion,
      @Setting(
              help = "The fraction of the peak or the area.",
              byDefault = "0.5",
              positive = true,
              max = 1)
          double fraction,
      @Setting(
              help = "The size of the fixed level.",
              unit = "µV µM",
              byDefault = "1 µV",
              positive = true)
          Quantity level,
      @Setting(
              help = "The factor whose levels are compared.",
              byDefault = "condition",
              role = Setting.Role.FACTOR)
          String between,
      @Setting(help = Design.LEVELS, byDefault = "[]") List<String> levels,
      @Setting(
              help = "The factor by which averages are paired.",
              byDefault = "subject",
              role = Setting.Role.FACTOR)
          String pairs,
      @Setting(help = Design.TAIL, byDefault = "both") Tail tail,
      @Setting(help = Design.CONFIDENCE, byDefault = "0.95", min = 0.5, max = 0.9999)
          double confidence) {}

  @Override
  public Result describe(Settings settings, Averages averages, Context context) {
    averages.channels().pick(settings.channels());
    averages.times().range(settings.window(), "window");
    return Result.of();
  }

  @Override
  public Optional<Claim> claim(Settings settings) {
    return Optional.of(Findings.stating(Claim.ofLevels(List.of(settings.between()))));
  }

  @Override
  public List<Presumption> presumptions() {
    return Presumed.OF_COMPARISON;
  }

  @Override
  public Result run(Settings settings, Averages averages, Context context) {
    Map<Factors, List<Wave>> tests =
        WavePairs.tests(averages, List.of(settings.pairs(), settings.between()));
    List<String> two = Cases.twoLevels(averages.labels(), settings.between(), settings.levels());
    Findings findings = new Findings(context);
    tests.forEach(
        (keys, waves) -> {
          for (int channel : averages.channels().pick(settings.channels())) {
            Cases cases =
                new Cases(
                    keys.with("channel", averages.channels().get(channel).name())
                        .with(Cases.OF, "onset"),
                    "s",
                    settings.pairs(),
                    List.of());
            List<List<Wave>> people =
                List.copyOf(
                    WavePairs.complete(
                            waves,
                            settings.pairs(),
                            two.stream()
                                .map(level -> Factors.of(settings.between(), level))
                                .toList(),
                            (person, why) -> findings.drop(cases, person, why))
                        .values());
            Findings.Test test = findings.test(cases.keys()).add("n", people.size(), "");
            if (people.size() < 3) {
              test.impossible("it needs three people or more");
              continue;
            }
            List<List<Reading>> onsets =
                IntStream.range(0, 2)
                    .mapToObj(
                        level ->
                            onsets(
                                settings,
                                averages.times(),
                                people.stream()
                                    .map(own -> own.get(level).mean().channel(channel))
                                    .toList()))
                    .toList();
            onsets.stream()
                .flatMap(List::stream)
                .filter(onset -> !onset.exists())
                .findFirst()
                .ifPresentOrElse(
                    absent -> test.impossible("a grand average has no onset: " + absent.note()),
                    () -> report(settings, cases, two, onsets, test, findings));
          }
        });
    String rule =
        settings.criterion() == Criterion.LEVEL
            ? "a level of " + settings.level()
            : Numbers.brief(100 * settings.fraction())
                + "% of the "
                + Names.dashed(settings.criterion().name());
    return findings.result(
        "Jackknife onsets",
        "Onsets, taken at "
            + rule
            + " within "
            + settings.window()
            + ", were compared between "
            + two.getFirst()
            + " and "
            + two.getLast()
            + " by the jackknife.");
  }

  private static void report(
      Settings settings,
      Cases cases,
      List<String> levels,
      List<List<Reading>> onsets,
      Findings.Test test,
      Findings findings) {
    int n = onsets.getFirst().size() - 1;
    double[] differences =
        IntStream.rangeClosed(0, n)
            .mapToDouble(i -> onsets.getFirst().get(i).value() - onsets.getLast().get(i).value())
            .toArray();
    if (Sample.of(Arrays.copyOf(differences, n)).varies()) {
      Rule.report(
          test,
          Student.jackknife(differences[n], Arrays.copyOf(differences, n)),
          "s",
          settings.tail(),
          settings.confidence());
    } else {
      test.p(Double.NaN);
    }
    double[][] retrieved =
        onsets.stream()
            .map(
                found -> {
                  double sum = found.stream().limit(n).mapToDouble(Reading::value).sum();
                  return found.stream()
                      .limit(n)
                      .mapToDouble(onset -> sum - (n - 1) * onset.value())
                      .toArray();
                })
            .toArray(double[][]::new);
    IntStream.range(0, 2).forEach(i -> findings.describe(cases, levels.get(i), retrieved[i]));
    findings.draw(test, cases.axis(), levels, Matrices.transpose(retrieved));
  }

  /** With each person left out in turn, and last with all of them. */
  private static List<Reading> onsets(Settings settings, TimeAxis times, List<double[]> waves) {
    int n = waves.size();
    double[] sum =
        IntStream.range(0, times.length())
            .mapToDouble(i -> waves.stream().mapToDouble(wave -> wave[i]).sum())
            .toArray();
    return IntStream.rangeClosed(0, n)
        .mapToObj(
            left -> {
              double[] mean =
                  IntStream.range(0, sum.length)
                      .mapToDouble(
                          i -> left == n ? sum[i] / n : (sum[i] - waves.get(left)[i]) / (n - 1))
                      .toArray();
              Stretch wave = new Stretch(mean, times, times.range(settings.window(), "window"));
              return switch (settings.criterion()) {
                case PEAK ->
                    wave.fractionalPeakLatency(
                        wave.peak(settings.polarity(), 0, false),
                        settings.polarity(),
                        settings.fraction(),
                        false);
                case AREA ->
                    wave.fractionalAreaLatency(
                        settings.polarity() == Polarity.POSITIVE ? Area.POSITIVE : Area.NEGATIVE,
                        settings.fraction());
                case LEVEL ->
                    wave.firstCrossing(settings.polarity().sign() * settings.level().value());
              };
            })
        .toList();
  }
}
