package org.nasion.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Model;
import org.nasion.core.decoder.Classifier;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.decoder.Regressor;
import org.nasion.core.decoder.Targets;
import org.nasion.core.settings.Binder;

/**
 * Irregular trials from a formula, so that any other toolbox can make the same ones and give
 * reference values. With i the trial and j the feature, both from 0, and k classes:
 *
 * <pre>
 * y = (i * i // 3 + i) % k
 * x = (1 + j % 3) * sin(0.37 * (i + 1) * (j + 2) * (i + j + 3))
 *     + 0.8 * sin(0.9 * i * i) + 0.6 * cos(y * (j + 1))
 * </pre>
 *
 * <p>Trials 0 to 39 are for training, and those from 40 on for testing.
 */
public record FormulaTrials(int features, int classes) {
  private static final int TRAINING = 40;

  public Observations training() {
    return rows(0, TRAINING);
  }

  public Observations test(int count) {
    return rows(TRAINING, TRAINING + count);
  }

  public Labels labels() {
    return new Labels(IntStream.range(0, TRAINING).map(this::label).toArray(), classes);
  }

  /** One output, {@code x[0] - 0.5 * x[1] + sin(3 * i)}. */
  public Targets targets() {
    return new Targets(
        Channels.of("target"),
        IntStream.range(0, TRAINING)
            .mapToObj(i -> new double[] {value(i, 0) - 0.5 * value(i, 1) + Math.sin(3.0 * i)})
            .toArray(double[][]::new));
  }

  /** The scores of some rows, after a fit on the training trials. */
  public <S extends Record> double[][] scores(
      Classifier<S> classifier, String settings, Observations rows) {
    return classifier.scores(
        classifier.fit(
            Binder.bind(classifier.settingsType(), settings),
            training(),
            labels(),
            Fitting.seeded(1)),
        rows);
  }

  /** The output for some rows, after a fit on the training trials. */
  public <S extends Record> double[] predictions(
      Regressor<S> regressor, String settings, Observations rows) {
    Model model =
        regressor.fit(
            Binder.bind(regressor.settingsType(), settings),
            training(),
            targets(),
            Fitting.seeded(1));
    return Arrays.stream(regressor.predict(model, rows)).mapToDouble(row -> row[0]).toArray();
  }

  private Observations rows(int start, int end) {
    return Observations.of(
        IntStream.range(start, end)
            .mapToObj(i -> IntStream.range(0, features).mapToDouble(j -> value(i, j)).toArray())
            .toArray(double[][]::new));
  }

  private int label(int i) {
    return (i * i / 3 + i) % classes;
  }

  private double value(int i, int j) {
    return (1 + j % 3) * Math.sin(0.37 * (i + 1) * (j + 2) * (i + j + 3))
        + 0.8 * Math.sin(0.9 * i * i)
        + 0.6 * Math.cos(label(i) * (j + 1));
  }
}
