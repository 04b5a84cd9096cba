package org.nasion.stage.statistics;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Wave;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;
import org.nasion.methods.erp.WaveFigures;
import org.nasion.methods.statistics.Tail;

/** The cluster permutation test over time and channels. */
@About(
    summary = "Tests for a difference anywhere in time and on the scalp, by cluster permutation.",
    topic = "Statistics",
    example = "{between: condition, levels: [self, external], window: [10 ms, 100 ms]}",
    details =
        """
        Maris and Oostenveld's (2007) test. Samples whose t passes the entry threshold join those next to them, in time and in \
        neighbouring channels, into clusters; a cluster's mass is its sum of t, and its p is the share of permutations whose \
        heaviest cluster is at least as heavy. That p is already corrected over all the samples and channels. It shows that \
        the conditions differ, not when or where they do: a cluster's edges are no estimate of onset or extent.

        Given people's averages, it flips the signs of their differences if they have both levels, and shuffles the groups if \
        nobody does; with between: none it tests the averages against zero. Given one recording's epochs, it shuffles the \
        trials' labels, which presumes that conditions were interleaved at random. Neighbours come from positions: two channels \
        no further apart than reach times the distance from either to its second nearest. At most 100 million values are tested.

        Table: for each test n, permutations, threshold, and the heaviest cluster's p with p-holm and p-fdr over the step's \
        tests; by cluster, counted from the heaviest: cluster-p, mass, start and end in s, channels (with their names as the \
        note), and the mean difference in it with its interval and d, which flatter the effect since the cluster was chosen for it.""")
@Flow(
    takes = {Averages.class, Epochs.class},
    gives = Table.class,
    keepsLevelsApart = true)
public final class ClusterTest implements Stage<ClusterTest.Settings, TimeLocked> {
  private static final long MOST_VALUES = 100_000_000;

  /** The settings of the step. */
  public record Settings(
      @Setting(
              help = "The factor whose levels are compared; none to test against zero.",
              byDefault = "condition",
              role = Setting.Role.FACTOR)
          String between,
      @Setting(help = Design.LEVELS, byDefault = "[]") List<String> levels,
      @Setting(
              help = "The factor that tells people apart.",
              byDefault = "subject",
              role = Setting.Role.FACTOR)
          String people,
      @Setting(
              help = "The channels or types; by default the good brain channels.",
              byDefault = "[]",
              role = Setting.Role.CHANNEL)
          List<String> channels,
      @Setting(help = "The stretch that is searched; by default all.", byDefault = "none")
          @Nullable Window window,
      @Setting(
              help = "The uncorrected p below which a sample enters a cluster.",
              byDefault = "0.05",
              positive = true,
              max = 0.25)
          double entry,
      @Setting(help = Design.TAIL, byDefault = "both") Tail tail,
      @Setting(
              help = "How many random permutations to draw, unless there are fewer in all.",
              byDefault = "999",
              min = 19,
              max = 1_000_000)
          int permutations,
      @Setting(
              help = "How far neighbours may be, in local electrode spacings.",
              byDefault = "1.5",
              min = 0,
              max = 10)
          double reach) {
    boolean isAgainstZero() {
      return between.equals(Setting.NONE);
    }
  }

  /** The cases of one test: of two groups, or of one that is tested against zero. */
  record Contrast(Factors keys, List<float[]> first, List<float[]> second) {}

  @Override
  public Result describe(Settings settings, TimeLocked input, Context context) {
    ClusterSpace.of(settings, input);
    return Result.of();
  }

  @Override
  public Optional<Claim> claim(Settings settings) {
    return Optional.of(
        Findings.stating(
            settings.isAgainstZero()
                ? Claim.ofPresence()
                : Claim.ofLevels(List.of(settings.between())),
            "cluster-p"));
  }

  @Override
  public List<Presumption> presumptions() {
    return Presumed.OF_CLUSTERS;
  }

  @Override
  public Result run(Settings settings, TimeLocked input, Context context) {
    ClusterSpace space = ClusterSpace.of(settings, input);
    if ((long) input.labels().size() * space.range().length() * space.picked().length
        > MOST_VALUES) {
      throw new InputException(
          "the test would hold more than the limit of "
              + MOST_VALUES
              + " values; resample, or name a shorter window or fewer channels");
    }
    Findings findings = new Findings(context);
    List<String> levels =
        settings.isAgainstZero()
            ? List.of()
            : Cases.twoLevels(
                known(input, settings.between()), settings.between(), settings.levels());
    List<Contrast> contrasts =
        switch (input) {
          case Averages averages ->
              WavePairs.tests(
                      averages,
                      levels.isEmpty()
                          ? List.of(settings.people())
                          : List.of(settings.people(), settings.between()))
                  .entrySet()
                  .stream()
                  .map(
                      test ->
                          ofPeople(
                              settings, levels, test.getKey(), test.getValue(), space, findings))
                  .toList();
          case Epochs epochs -> ofTrials(settings, levels, epochs, space, context);
        };
    if (levels.isEmpty()) {
      findings.warnIfAdapted();
    }
    ClusterReport report = new ClusterReport(space, levels, findings, context);
    contrasts.forEach(contrast -> report.test(settings, contrast));
    Result result =
        findings.result(
            "Clusters",
            (levels.isEmpty()
                    ? "Averages were compared with zero"
                    : "The "
                        + settings.between()
                        + " "
                        + levels.getFirst()
                        + " was compared with "
                        + levels.getLast())
                + " by a "
                + Rule.sides(settings.tail())
                + " cluster permutation test over "
                + Numbers.count(space.picked().length, "channel")
                + " and "
                + space.times().window()
                + " (entry at p < "
                + Numbers.brief(settings.entry())
                + ", the sum of t as the statistic, up to "
                + settings.permutations()
                + " permutations).");
    return result
        .withData(
            List.of(
                new Table.Builder().addAll(result.get(Table.class)).addAll(report.table()).build()))
        .plus(report.figures());
  }

  private static List<Factors> known(TimeLocked input, String factor) {
    if (input.labels().stream().noneMatch(label -> label.has(factor))) {
      throw InputException.missing(
          "factor",
          factor,
          input.labels().stream().flatMap(label -> label.names().stream()).distinct().toList());
    }
    return input.labels();
  }

  private static Contrast ofPeople(
      Settings settings,
      List<String> levels,
      Factors keys,
      List<Wave> waves,
      ClusterSpace space,
      Findings findings) {
    Cases cases = new Cases(keys, "", settings.people(), List.of());
    BiConsumer<String, String> lacking = (person, why) -> findings.drop(cases, person, why);
    List<Factors> cells =
        levels.isEmpty()
            ? List.of(Factors.NONE)
            : levels.stream().map(level -> Factors.of(settings.between(), level)).toList();
    List<Wave> compared =
        waves.stream()
            .filter(wave -> cells.contains(wave.factors().only(cells.getFirst().names())))
            .toList();
    boolean paired =
        compared.stream().map(wave -> wave.factors().get(settings.people())).distinct().count()
            < compared.size();
    if (paired) {
      return new Contrast(
          keys,
          WavePairs.complete(waves, settings.people(), cells, lacking).values().stream()
              .map(
                  own -> {
                    float[] difference = space.cut(own.getFirst().mean());
                    float[] less = space.cut(own.getLast().mean());
                    for (int i = 0; i < less.length; i++) {
                      difference[i] -= less[i];
                    }
                    return difference;
                  })
              .toList(),
          List.of());
    }
    List<List<float[]>> groups =
        cells.stream()
            .map(
                cell ->
                    WavePairs.complete(
                            compared.stream()
                                .filter(wave -> wave.factors().only(cell.names()).equals(cell))
                                .toList(),
                            settings.people(),
                            List.of(cell),
                            lacking)
                        .values()
                        .stream()
                        .map(own -> space.cut(own.getFirst().mean()))
                        .toList())
            .toList();
    return levels.isEmpty()
        ? new Contrast(keys, groups.getFirst(), List.of())
        : ofGroups(keys, groups);
  }

  private static List<Contrast> ofTrials(
      Settings settings, List<String> levels, Epochs epochs, ClusterSpace space, Context context) {
    if (context.chain().isPresent() || context.isAdaptedBeyondReach()) {
      throw new InputException(
          "these trials were aligned to their own average, so they are no longer exchangeable and the test would find differences in noise; test the epochs from before the alignment, or the people's averages");
    } else if (WaveFigures.varying(epochs.labels()).contains(settings.people())) {
      throw new InputException(
          "these trials come from several people, and are not independent cases; put an average step before this one");
    }
    Function<List<Trial>, List<float[]>> read =
        trials ->
            trials.stream()
                .map(
                    trial -> {
                      context.checkCancelled();
                      return space.cut(epochs.read(trial));
                    })
                .toList();
    List<String> parting =
        Stream.concat(
                Stream.of(Factors.CONDITION),
                Cases.parting(
                    epochs.all().stream()
                        .map(trial -> trial.factors().with("trial", trial.number()))
                        .toList(),
                    List.of("trial"),
                    List.of())
                    .stream())
            .filter(name -> !name.equals(settings.between()))
            .toList();
    return Cases.group(epochs.trials(), trial -> trial.factors().only(parting)).entrySet().stream()
        .map(
            test ->
                levels.isEmpty()
                    ? new Contrast(test.getKey(), read.apply(test.getValue()), List.of())
                    : ofGroups(
                        test.getKey(),
                        levels.stream()
                            .map(
                                level ->
                                    read.apply(
                                        test.getValue().stream()
                                            .filter(
                                                trial ->
                                                    trial
                                                        .factors()
                                                        .get(settings.between())
                                                        .equals(level))
                                            .toList()))
                            .toList()))
        .toList();
  }

  /**
   * A group of fewer than two leaves no case at all, so that it cannot pass for a test against
   * zero.
   */
  private static Contrast ofGroups(Factors keys, List<List<float[]>> groups) {
    return groups.stream().anyMatch(group -> group.size() < 2)
        ? new Contrast(keys, List.of(), List.of())
        : new Contrast(keys, groups.getFirst(), groups.getLast());
  }
}
