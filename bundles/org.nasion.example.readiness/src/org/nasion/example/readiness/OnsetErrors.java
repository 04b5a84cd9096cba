package org.nasion.example.readiness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Terminal;
import org.nasion.core.settings.Binder;
import org.nasion.core.stage.Seeds;
import org.nasion.methods.alignment.Rows;
import org.nasion.methods.erp.Reading;
import org.nasion.numerics.filter.Butterworth;
import org.nasion.simulator.Background;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Waveform;
import org.nasion.stage.readiness.onset.OnsetFinder;
import org.nasion.stage.readiness.onset.OnsetMethod;
import org.nasion.stage.readiness.onset.OnsetRules;
import org.nasion.stage.readiness.onset.Onsets;
import picocli.CommandLine.Option;

/** Scores the onset methods on simulated averages whose onsets are known. */
@About(
    summary = "Prints each RP onset method's error and failure rate as noise grows.",
    details =
        """
    Each simulated average is a readiness potential of -11 µV, with onsets at -1.8 and -0.55 s, in 1/f noise that is low-passed at 20 Hz and sampled at 128 Hz. The noise is the RMS that remains in the average. \
    A cell gives the median absolute error in s of the onsets that were found, and the share of averages in which none was. The joint method is scored without its test of the peak, which needs trials.""")
public final class OnsetErrors implements Command {
  private static final TimeAxis TIMES = TimeAxis.of(new Window(-5, 3), 128);
  private static final TimeAxis.Range BASELINE = TIMES.range(new Window(-4.5, -3.5), "baseline");
  private static final double LOWPASS_HZ = 20;
  private static final List<Double> NOISE_LEVELS = List.of(0.25, 0.5, 1.0, 2.0, 4.0);
  private static final int MOST_AVERAGES = 20_000;

  @Option(
      names = "--averages",
      paramLabel = "N",
      description = "The averages at each level of noise; by default 500.")
  private int averages = 500;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "From which the noise comes; by default 1.")
  private long seed = 1;

  /**
   * How a method did: the median size of its errors in s, NaN if it never answered, and the share
   * of averages without an answer.
   */
  record Score(double error, double failures) {
    static Score of(List<Reading> onsets, double truth) {
      double[] errors =
          onsets.stream()
              .filter(Reading::exists)
              .mapToDouble(onset -> Math.abs(onset.value() - truth))
              .toArray();
      return new Score(Rows.quantile(errors, 0.5), 1 - (double) errors.length / onsets.size());
    }

    @Override
    public String toString() {
      return (Double.isNaN(error) ? "none" : String.format(Locale.ROOT, "%.2f", error))
          + " ("
          + Math.round(100 * failures)
          + "%)";
    }
  }

  @Override
  public int run(Terminal terminal) {
    if (averages < 1 || averages > MOST_AVERAGES) {
      throw new InputException("--averages must be from 1 to " + MOST_AVERAGES);
    }
    List<Map<OnsetMethod, List<Onsets>>> found =
        NOISE_LEVELS.stream().map(noise -> simulate(noise, averages, seed)).toList();
    terminal
        .out()
        .println(
            "| onset | method | "
                + NOISE_LEVELS.stream()
                    .map(noise -> Numbers.brief(noise) + " µV")
                    .collect(Collectors.joining(" | "))
                + " |");
    terminal.out().println("| --- ".repeat(2 + NOISE_LEVELS.size()) + "|");
    for (boolean late : List.of(false, true)) {
      for (OnsetMethod method : OnsetMethod.values()) {
        terminal
            .out()
            .println(
                "| "
                    + (late ? "late" : "early")
                    + " | "
                    + method
                    + " | "
                    + found.stream()
                        .map(level -> score(level, method, late).toString())
                        .collect(Collectors.joining(" | "))
                    + " |");
      }
    }
    return 0;
  }

  static Score score(Map<OnsetMethod, List<Onsets>> found, OnsetMethod method, boolean late) {
    return Score.of(
        found.getOrDefault(method, List.of()).stream()
            .map(late ? Onsets::late : Onsets::early)
            .toList(),
        late ? Task.VOLUNTARY.lateOnset() : Task.VOLUNTARY.earlyOnset());
  }

  /** What each method finds in so many averages with this much noise. */
  static Map<OnsetMethod, List<Onsets>> simulate(double noise, int count, long seed) {
    OnsetRules rules = Binder.bind(OnsetRules.class, "{}");
    Waveform potential = Task.VOLUNTARY.potential();
    Background background =
        new Background(Montage.of("Cz"), TIMES.rate(), 1, 0, Seeds.derive(seed, noise));
    double[] series =
        Butterworth.lowpass(4, LOWPASS_HZ, TIMES.rate())
            .zeroPhase(background.next(count * TIMES.length()).channel(0));
    double scale = noise / Rows.deviation(series);
    Map<OnsetMethod, List<Onsets>> found = new EnumMap<>(OnsetMethod.class);
    for (int start = 0; start < series.length; start += TIMES.length()) {
      double[] curve = Rows.cut(series, start, TIMES.length());
      Arrays.setAll(curve, i -> scale * curve[i] + potential.at(TIMES.time(i)));
      OnsetFinder finder =
          new OnsetFinder(Rows.less(curve, BASELINE), TIMES, BASELINE, rules, false);
      Stream.of(OnsetMethod.values())
          .forEach(
              method ->
                  found.computeIfAbsent(method, _ -> new ArrayList<>()).add(finder.find(method)));
    }
    return found;
  }
}
