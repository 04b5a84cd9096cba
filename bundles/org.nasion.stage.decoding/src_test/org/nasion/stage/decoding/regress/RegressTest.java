package org.nasion.stage.decoding.regress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Model;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.settings.Binder;
import org.nasion.core.stage.Result;
import org.nasion.stage.decoding.Planted;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class RegressTest {
  private static final Regress STAGE = new Regress();
  private static final Channels CHANNELS =
      Planted.CHANNELS.plus(
          List.of(
              Channel.of("x", ChannelType.MISC, "cm"), Channel.of("y", ChannelType.MISC, "cm")));

  /** Reaches in four directions, which show in the EEG with this gain. */
  private static Epochs reaches(double gain, long seed) {
    Signals.Formula noise = Signals.noise(seed);
    return Planted.inRuns(
        Signals.epochs(
            CHANNELS,
            Planted.TIMES,
            48,
            List.of("E", "N", "W", "S"),
            trial ->
                (channel, time) -> {
                  double extent = 5 + 5 * Math.cos(Math.PI * time);
                  double x = extent * Math.cos(trial * Math.PI / 2);
                  double y = extent * Math.sin(trial * Math.PI / 2);
                  return channel == 5
                      ? x
                      : channel == 6
                          ? y
                          : noise.at(channel, time)
                              + gain * (x * Math.cos(channel) + y * Math.sin(channel));
                }),
        seed);
  }

  @Test
  void everyModelFollowsAPathAndNoneAShuffledOne() {
    Result result =
        StageContract.check(
            STAGE,
            "{targets: [x, y], repeats: 2, models: [{linear: {lags: 2}}, {pls: {components: 4, lags: 3}}, {pls-svm: {components: 4, lags: 3}}, {pls-rte: {components: 4, lags: 3, trees: 30}}, {pls-ukf: {components: 8, lags: 1}}]}",
            reaches(0.5, 1));
    assertEquals(10, Stages.values(result, "rmse").length);
    assertTrue(Arrays.stream(Stages.values(result, "rmse")).allMatch(rmse -> rmse < 1.6));
    assertTrue(Arrays.stream(Stages.values(result, "r")).allMatch(r -> r > 0.7));
    assertTrue(Arrays.stream(Stages.values(result, "shuffled-rmse")).allMatch(rmse -> rmse > 3.5));
    assertEquals(0.5, Stages.value(result, "still-share", "model", "pls", "target", "x"), 0.11);
    assertEquals(
        List.of("-0.2", "0", "0.2", "0.4"),
        result.get(Table.class).rows().stream()
            .map(row -> row.keys().get("time"))
            .filter(time -> !time.isEmpty())
            .distinct()
            .toList());
  }

  @Test
  void noiseIsAtChanceEvenWhenTheTargetsAreNamedAsInputs() {
    String settings =
        "{targets: [x, y], channels: [all], split: folds, folds: 3, permutations: 19, models: [{ridge: {lags: 1}}]}";
    Result noise = Stages.run(STAGE, settings, reaches(0, 2));
    assertTrue(Stages.value(noise, "p", "target", "x") > 0.05);
    assertEquals(
        Stages.value(noise, "shuffled-rmse", "target", "x"),
        Stages.value(noise, "rmse", "target", "x"),
        0.1);
    assertEquals(0, Stages.value(noise, "shuffled-r", "target", "x"), 0.1);
    assertEquals(
        0.05, Stages.value(Stages.run(STAGE, settings, reaches(0.5, 2)), "p", "target", "x"));
  }

  /** numpy.corrcoef gives 0.8 for these. */
  @Test
  void agreementIsPearsonsRAndTheRootMeanSquare() {
    Agreement agreement =
        Agreement.of(
            new double[][] {{1}, {2}, {3}, {4}},
            new double[][] {{1}, {3}, {2}, {4}},
            0,
            new TimeAxis.Range(0, 4),
            1);
    assertEquals(0.8, agreement.r(), 1e-12);
    assertEquals(Math.sqrt(0.5), agreement.rmse(), 1e-12);
  }

  @Test
  void tuningMendsABadSetting() {
    String settings =
        "{targets: [x], leave-out: run, permutations: 0, models: [{ridge: {lags: 1, penalty: 20}}], tune: ";
    assertTrue(
        Stages.value(Stages.run(STAGE, settings + "true}", reaches(0.5, 1)), "rmse")
            < 0.5 * Stages.value(Stages.run(STAGE, settings + "false}", reaches(0.5, 1)), "rmse"));
  }

  @Test
  void epochsThatOverlapATestTrialAreNotLearntFrom() {
    Epochs epochs = reaches(0.5, 1);
    TestContext context = new TestContext();
    Stages.run(
        STAGE,
        "{targets: [x], repeats: 1, models: [{ridge: {lags: 1}}]}",
        epochs.withTrials(
            epochs.all().stream()
                .map(
                    trial ->
                        new Trial(
                            trial.slot(),
                            trial.number(),
                            trial.factors(),
                            "one",
                            1.5 * trial.slot(),
                            1.5 * trial.slot(),
                            List.of(),
                            ""))
                .toList()),
        context);
    assertTrue(context.warnings().getFirst().contains("overlap"));
  }

  @Test
  void aSavedModelDecodesWithOrWithoutTheTargets(@TempDir Path folder) {
    TestContext context = new TestContext();
    Model model =
        Planted.saved(
            STAGE.fit(
                Binder.bind(
                    Regress.Settings.class,
                    "{targets: [x, y], models: [{pls-ukf: {lags: 1, components: 8}}]}"),
                reaches(0.5, 1),
                context),
            folder);
    Regress.Settings plain = Binder.bind(Regress.Settings.class, "{}");
    Result scored = STAGE.apply(plain, model, reaches(0.5, 2), context);
    assertTrue(Stages.value(scored, "rmse", "target", "y") < 1.5);
    assertTrue(Stages.value(scored, "shuffled-rmse", "target", "y") > 4);
    Result blind =
        STAGE.apply(
            plain,
            model,
            (Epochs) reaches(0.5, 2).pickChannels(new int[] {0, 1, 2, 3, 4}),
            context);
    assertArrayEquals(Stages.values(scored, "decoded"), Stages.values(blind, "decoded"));
    assertEquals(-10, Stages.value(blind, "decoded", "target", "x", "trial", 3, "time", 0), 3);
  }

  @Test
  void whatCannotBeDecodedIsRefusedInPlainWords() {
    Epochs epochs = reaches(1, 1);
    assertTrue(Stages.refusal(STAGE, "{}", epochs).contains("name the channels to decode"));
    assertTrue(Stages.refusal(STAGE, "{targets: [z]}", epochs).contains("no channel \"z\""));
    assertTrue(
        Stages.refusal(STAGE, "{targets: [x], window: [0 s, 1 s]}", epochs)
            .contains("looks back 12 samples"));
    assertTrue(
        Stages.refusal(STAGE, "{targets: [x], models: [lda]}", epochs).contains("is no regressor"));
    assertTrue(
        Stages.refusal(STAGE, "{targets: [x]}", Planted.overwritten(epochs, 5, 3, _ -> true))
            .contains("the target x is constant"));
    assertTrue(
        Stages.refusal(
                STAGE,
                "{targets: [x]}",
                Planted.overwritten(epochs, 5, Double.NaN, slot -> slot == 0))
            .contains("has no value in x"));
  }
}
