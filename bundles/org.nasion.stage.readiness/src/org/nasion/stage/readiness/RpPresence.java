package org.nasion.stage.readiness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Plot;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.provenance.Presumptions;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;
import org.nasion.methods.alignment.Rows;
import org.nasion.methods.alignment.TrialGroups;
import org.nasion.methods.erp.Polarity;
import org.nasion.methods.erp.Reading;
import org.nasion.methods.statistics.Corrections;
import org.nasion.stage.readiness.curves.CurveChoice;
import org.nasion.stage.readiness.curves.CurveReader;
import org.nasion.stage.readiness.curves.Redraws;
import org.nasion.stage.readiness.curves.Site;
import org.nasion.stage.readiness.curves.Trace;

/** Tests whether one person's trials hold a readiness potential. */
@About(
    summary = "Tests whether a person has a readiness potential.",
    topic = "Statistics",
    example = "{channels: [Cz]}",
    details =
        """
    The statistic is the average's mean in a window before the movement, from the baseline's mean. It is compared with the same mean after trials are flipped at random, which is exact for noise that is as likely to be positive as negative. The test is one-sided. \
    Any alignment before this step is done anew in each draw. Choose the channel before looking; with several, `p` is corrected over them by Holm's method.

    The table has keys `condition` and `channel`, and the measures `amplitude`, `trials`, `p` and `present` (1 or 0). This is a research finding, never a diagnosis: a potential that is not found may be hidden by noise, and eye movements or drift before each movement can pass for one. \
    A zero-phase high-pass spreads a later positive wave back as a negativity; the step warns if that could account for half of what it found.""")
@Flow(
    takes = {Epochs.class, Averages.class},
    gives = Table.class)
public final class RpPresence implements Stage<RpPresence.Settings, TimeLocked> {
  /** The settings of a step. */
  public record Settings(
      @Setting(help = CurveChoice.CHANNELS, byDefault = "[]", role = Setting.Role.CHANNEL)
          List<String> channels,
      @Setting(
              help = "Where the potential is measured.",
              unit = "s",
              byDefault = "[-0.6 s, -0.05 s]")
          Window window,
      @Setting(help = TrialGroups.HELP, byDefault = "[]", role = Setting.Role.FACTOR)
          List<String> by,
      @Setting(help = CurveChoice.BASELINE, unit = "s", byDefault = "none")
          @Nullable Window baseline,
      @Setting(help = CurveChoice.POLARITY, byDefault = "none") @Nullable Polarity polarity,
      @Setting(
              help = "The largest p that counts as a finding.",
              byDefault = "0.05",
              positive = true,
              max = 0.5)
          double alpha,
      @Setting(
              help = "How often the trials are flipped; by default 999, or 99 after an alignment.",
              byDefault = "none",
              min = 19,
              max = 99_999)
          @Nullable Integer permutations)
      implements CurveChoice {}

  @Override
  public Optional<Claim> claim(Settings settings) {
    return Optional.of(Claim.ofPresence().byFlag("present", "p"));
  }

  @Override
  public List<Presumption> presumptions() {
    return List.of(Presumptions.DISTINCT_RECORDINGS);
  }

  @Override
  public List<Effect> effects(Settings settings) {
    return List.of(new Effect.Describes(settings.window()));
  }

  @Override
  public Result describe(Settings settings, TimeLocked input, Context context) {
    CurveReader reader = new CurveReader(settings, input);
    reader.times().range(settings.window(), "window");
    if (reader.baselineWindow().overlaps(settings.window())) {
      throw InputException.inSetting(
          "window",
          "window "
              + settings.window()
              + " overlaps the baseline, "
              + reader.baselineWindow()
              + "; move one of them");
    }
    return Result.of();
  }

  @Override
  public Result run(Settings settings, TimeLocked input, Context context) {
    describe(settings, input, context);
    CurveReader reader = new CurveReader(settings, input);
    TimeAxis.Range range = reader.times().range(settings.window(), "window");
    ToDoubleFunction<double[]> statistic = curve -> Rows.mean(curve, range.start(), range.end());
    List<Trace> traces = reader.read(input);
    Redraws redraws = new Redraws(reader, input, traces, context);
    int count = redraws.count(settings.permutations());
    int sites = reader.sites().size();
    if (sites / (count + 1.0) > settings.alpha()) {
      context.warn(
          "With "
              + count
              + " permutations and "
              + Numbers.count(sites, "channel")
              + ", p cannot reach "
              + Numbers.brief(settings.alpha())
              + "; take more permutations, or fewer channels.");
    }
    List<Reading> chances = corrected(redraws.p(count, statistic), sites);
    Table.Builder table = new Table.Builder();
    List<String> findings = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      Reading p = chances.get(i);
      double amplitude = statistic.applyAsDouble(trace.values());
      boolean present = p.value() <= settings.alpha();
      String verdict =
          !p.exists()
              ? "not tested: " + p.note()
              : (present ? "present" : "not found") + ", p " + Numbers.brief(p.value());
      table
          .add(
              trace.keys(),
              "amplitude",
              trace.site().sign() * amplitude,
              trace.site().unit(),
              trace.missing())
          .add(trace.keys(), "trials", trace.count(), "");
      p.addTo(table, trace.keys(), "p", "");
      p.map(_ -> present ? 1 : 0).addTo(table, trace.keys(), "present", "");
      findings.add(trace.label() + " (" + verdict + ")");
      if (present && spreadBack(trace, input, range) < amplitude / 2) {
        context.warn(
            trace.label()
                + ": the "
                + Numbers.brief(input.history().highpass())
                + " Hz high-pass may have made this potential out of the wave after the movement; lower it, or filter causally.");
      }
      if (p.exists() && plots.size() < RpOnsets.MOST_FIGURES) {
        plots.add(
            Plot.of(
                    trace.label() + ": " + verdict,
                    Axis.TIME,
                    trace.axis(),
                    List.of(trace.curve("", reader.times()).withColour(0)))
                .plus(Mark.during(reader.baselineWindow(), "baseline"))
                .plus(Mark.during(settings.window(), "tested")));
      }
    }
    List<Figure> figures =
        plots.isEmpty()
            ? List.of()
            : List.of(
                Figure.of("Is there a readiness potential?", plots)
                    .withCaption(
                        "A research finding, not a diagnosis. A potential that is not found may be hidden by noise."));
    return Result.of(table.build())
        .plus(figures)
        .withSummary(Names.list(findings))
        .withMethods(methods(settings, reader, count, redraws.isAligned()));
  }

  private static String methods(Settings settings, CurveReader reader, int count, boolean aligned) {
    return "The mean at "
        + Names.list(reader.sites().stream().map(Site::name).toList())
        + " from "
        + settings.window()
        + " was tested against the baseline, one-sided, by flipping the signs of trials "
        + count
        + " times"
        + (aligned ? " and aligning them anew" : "")
        + (reader.sites().size() > 1 ? ", with Holm's correction over channels." : ".");
  }

  /** Holm's correction within each run of so many sites. */
  private static List<Reading> corrected(List<Reading> chances, int sites) {
    List<Reading> corrected = new ArrayList<>();
    for (int first = 0; first < chances.size(); first += sites) {
      List<Reading> family = chances.subList(first, first + sites);
      double[] holm =
          Corrections.holm(family.stream().mapToDouble(p -> p.exists() ? p.value() : 1).toArray());
      IntStream.range(0, sites).forEach(i -> corrected.add(family.get(i).map(_ -> holm[i])));
    }
    return corrected;
  }

  /**
   * About what a zero-phase high-pass at f Hz leaves just before a wave: -2f times the area of the
   * second that follows the window.
   */
  private static double spreadBack(Trace trace, TimeLocked input, TimeAxis.Range window) {
    int end = (int) Math.min(trace.values().length, window.end() + input.rate());
    double area = Arrays.stream(trace.values(), window.end(), end).sum() / input.rate();
    return input.history().lookAhead() > 0 ? -2 * input.history().highpass() * area : 0;
  }
}
