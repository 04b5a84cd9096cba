package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Point;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Origin;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.provenance.Presumptions;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.run.RunRecord;
import org.nasion.core.run.StepOutcome;
import org.nasion.core.settings.NoSettings;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

class ProvenanceTest {
  private static final String EPOCHS = "  - epochs: {events: [a, b], window: [-0.5 s, 0.5 s]}\n";

  @TempDir Path folder;

  private Cohort cohort() {
    Cohort cohort = new Cohort(folder, 1);
    cohort.lab.catalog =
        cohort
            .lab
            .catalog
            .with(Point.STAGE, "rebuild", Rebuild.class)
            .with(Point.STAGE, "tell", Tell.class)
            .with(Point.STAGE, "own-test", OwnTest.class)
            .with(Point.STAGE, "strict", Strict.class);
    return cohort.people(
        2,
        i ->
            cohort.trials(
                "C3 C4 Cz",
                cohort.shuffled(6, 10 + i),
                8,
                0.01,
                (_, _, time) -> 20 * Cohort.bump(time, 0.6, 0.1)));
  }

  @Test
  void itPassesThroughALabsStageTheCacheAndPooling() {
    Cohort cohort = cohort();
    String study =
        "recordings: \"{participant}.held\"\nsteps:\n  - filter: {highpass: 0.5 Hz}\n  - reference\n"
            + EPOCHS
            + "  - average\n  - rebuild\n  - measure: {kind: peak, window: [0 s, 0.4 s]}\ngroup:\n  - tell: {where: {participant: s2}, seen: %d}\n";
    cohort.run(study.formatted(1));
    RunRecord run = cohort.run(study.formatted(2));
    assertEquals(List.of("tell"), Lab.computed(run));
    assertEquals(
        "participant [s2] 32.0 average 3 0.5 true [[amplitude]] 11",
        run.group().getFirst().summary());
  }

  @Test
  void aLabsTestThatDeclaresNothingIsStillGuarded() {
    Cohort cohort = cohort();
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n"
            + EPOCHS
            + "  - gain: {times: 1, enabled: %s}\n  - own-test: {overrule: [%s]}\n";
    assertEquals(0.01, p(cohort.run(study.formatted(false, ""))).value());
    RunRecord withheld = cohort.run(study.formatted(true, ""));
    assertTrue(Double.isNaN(p(withheld).value()));
    assertTrue(p(withheld).note().startsWith("withheld, since gain fitted each trial"));
    assertFalse(withheld.recordings().getFirst().steps().getLast().summary().contains("0.01"));

    RunRecord overruled = cohort.run(study.formatted(true, "blind-to-labels, unaligned"));
    StepOutcome step = overruled.recordings().getFirst().steps().getLast();
    assertEquals(0.01, p(overruled).value());
    assertEquals("overruled: blind-to-labels, unaligned", p(overruled).note());
    assertTrue(step.methods().contains("(unaligned) does not hold, and was overruled"));
    assertTrue(step.figures().getFirst().caption().contains("overruled"));
    assertTrue(
        cohort.lab.problems(study.formatted(true, "unalined")).getFirst().contains("did you mean"));
  }

  private static Table.Row p(RunRecord run) {
    return Cohort.row(run, "own-test", "p", "subject", "s1");
  }

  @Test
  void aClaimIsMadeAgainWhenItsPersonGainsASession() {
    Cohort cohort = new Cohort(folder, 2);
    cohort.lab.catalog = cohort.lab.catalog.with(Point.STAGE, "daily", Daily.class);
    String study = "recordings: \"{patient}_{day}.held\"\nsteps: [daily]\n";
    Consumer<String> record =
        name -> cohort.add(name, cohort.trials("Cz", cohort.shuffled(2), 1, Cohort.Response.NONE));
    List.of("x_1", "y_1").forEach(record);
    assertEquals(List.of("x, 1=1", "y, 1=1"), Lab.rows(cohort.run(study), "daily"));
    record.accept("x_2");
    assertEquals(List.of("x, 1=2", "x, 2=2", "y, 1=1"), Lab.rows(cohort.run(study), "daily"));
  }

  @About(summary = "Counts its person's sessions.")
  @Flow(gives = Table.class)
  public static final class Daily implements Stage<NoSettings, Recording> {
    @Override
    public Result run(NoSettings settings, Recording input, Context context) {
      return Result.of(
          new Table.Builder().add(Factors.NONE, "sessions", context.sessions(), "").build());
    }

    @Override
    public Optional<Claim> claim(NoSettings settings) {
      return Optional.of(Claim.ofPresence());
    }
  }

  @Test
  void aModelForEachRunHasNotSeenTheConditions() {
    Function<String, Optional<String>> failure =
        factor ->
            Presumptions.BLIND_TO_LABELS
                .failure()
                .apply(
                    Provenance.UNKNOWN.after(
                        "ica", List.of(new Effect.FittedToLabels(List.of(factor)))));
    assertTrue(failure.apply("run").isEmpty());
    assertTrue(failure.apply(Factors.CONDITION).isPresent());
  }

  @Test
  void aRefusalComesAtCheckTimeEvenForATable() {
    assertEquals(
        List.of(
            "8: strict: gain fitted each trial to others of its own label, which makes labels differ even in noise; name as its input the epochs from before that step"),
        cohort()
            .lab
            .problems(
                "recordings: \"{subject}.held\"\nsteps:\n"
                    + EPOCHS
                    + "  - gain: {times: 1}\n  - level\ngroup:\n  - strict\n"));
  }

  @Test
  void aCopyWithholdsAClaimThatPoolsIt() {
    Cohort cohort = cohort();
    Recording original = cohort.trials("C3 C4 Cz", cohort.shuffled(4, 4), 1, Cohort.Response.NONE);
    cohort.add("s3", original).add("s4", original.withEvents(original.events().subList(0, 7)));
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n"
            + EPOCHS
            + "group:\n  - own-test: {where: {subject: [%s]}}\n";
    assertEquals(
        "withheld, since s4.held holds the same samples as s3.held; exclude the copy",
        Cohort.row(cohort.run(study.formatted("s1, s3, s4")), "own-test", "p").note());
    assertEquals(
        0.01, Cohort.row(cohort.run(study.formatted("s1, s2, s3")), "own-test", "p").value());
  }

  @Test
  void theUnfilteredInputLacksWhatAFilterCarriedBackAndKeepsTheRejections() {
    RunRecord run =
        cohort()
            .run(
                "recordings: \"{subject}.held\"\nsteps:\n  - filter: {highpass: 0.3 Hz}\n"
                    + EPOCHS
                    + "  - keep: {condition: a}\n  - average\n  - measure: {channels: [Cz], window: [-0.3 s, 0 s]}\ngroup:\n  - tell: {seen: 0}\n");
    assertTrue(Cohort.row(run, "measure", "mean", "subject", "s1").value() < -0.5);
    assertEquals(0, Cohort.row(run, "tell", "mean", "subject", "s1").value(), 0.01);
  }

  @About(summary = "Makes new averages that know nothing of their past.")
  @Flow(sameKind = true)
  public static final class Rebuild implements Stage<NoSettings, Averages> {
    @Override
    public Result run(NoSettings settings, Averages input, Context context) {
      return Result.of(
          new Averages(input.channels(), input.times(), History.AS_RECORDED, input.waves()));
    }
  }

  @About(summary = "Says what it knows of its input, and gives that without filters.")
  @Flow(gives = Table.class)
  public static final class Tell implements Stage<Tell.Settings, Table> {
    public record Settings(@Setting(help = "Changes the key.") int seen) {}

    @Override
    public Result run(Settings settings, Table input, Context context) {
      Provenance known = context.provenance();
      Origin origin = known.origins().getFirst();
      return Result.of(settings.seen() == 0 ? context.unfilteredInput().orElseThrow() : input)
          .withSummary(
              Stream.of(
                      known.people(),
                      known.origins().stream().map(each -> each.labels().label()).toList(),
                      origin.rate(),
                      origin.history().reference(),
                      origin.referenceChannels().size(),
                      origin.history().highpass(),
                      known.lookAhead() > 1,
                      known.effects(Effect.GrowsWithNoise.class).stream()
                          .map(Effect.GrowsWithNoise::measures)
                          .toList(),
                      known
                          .supportIndex()
                          .apply(input.rows().getLast().keys())
                          .orElseThrow()
                          .trials())
                  .map(String::valueOf)
                  .collect(Collectors.joining(" ")));
    }
  }

  @About(summary = "Always finds something.")
  @Flow(gives = Table.class)
  public static final class OwnTest implements Stage<NoSettings, Epochs> {
    @Override
    public Result run(NoSettings settings, Epochs input, Context context) {
      return Result.of(new Table.Builder().add(Factors.NONE, "p", 0.01, "").build())
          .withSummary("p = 0.01")
          .plus(Figure.of("p", Bars.of("", Axis.of("p", ""), List.of("all"), new double[] {0.01})));
    }
  }

  @About(summary = "Presumes much.")
  @Flow(gives = Table.class)
  public static final class Strict implements Stage<NoSettings, Table> {
    @Override
    public Result run(NoSettings settings, Table input, Context context) {
      return Result.of(input);
    }

    @Override
    public List<Presumption> presumptions() {
      return List.of(Presumptions.BLIND_TO_LABELS);
    }
  }
}
