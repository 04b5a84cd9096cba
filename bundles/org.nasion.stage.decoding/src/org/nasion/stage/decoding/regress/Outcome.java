package org.nasion.stage.decoding.regress;

import java.util.List;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.stage.Result;
import org.nasion.methods.decoding.Shuffles;
import org.nasion.stage.decoding.trials.Spread;

/**
 * What one model did on test trials.
 *
 * @param agreement by output and stretch
 * @param shuffled the same for each repeat with shuffled trials
 * @param decoded each tested trial's path, by sample and output, from the first split that tested
 *     it
 */
record Outcome(
    String model,
    Agreement[][] agreement,
    List<Agreement[][]> shuffled,
    SortedMap<Integer, double[][]> decoded) {
  /** With fewer shuffles, p could not reach 0.05. */
  private static final int LEAST_SHUFFLES = 19;

  /** The table, figures and summary of some outcomes, with further rows. */
  static Result report(
      List<Outcome> outcomes, List<Trial> trials, Paths paths, Scoring scoring, Table more) {
    Table.Builder table = new Table.Builder();
    outcomes.forEach(outcome -> outcome.addTo(table, paths.targets(), scoring));
    return Result.of(table.addAll(more).build())
        .plus(new PathFigures(outcomes, trials, paths, scoring).all())
        .withSummary(
            "RMSE of "
                + paths.targets().get(0).name()
                + ": "
                + outcomes.stream()
                    .map(
                        outcome ->
                            outcome.model()
                                + " "
                                + Numbers.brief(outcome.agreement()[0][0].rmse())
                                + (outcome.shuffled().isEmpty()
                                    ? ""
                                    : " (shuffled "
                                        + Numbers.brief(outcome.chance(0, 0, Agreement::rmse))
                                        + ")"))
                    .collect(Collectors.joining(", ")));
  }

  /** The mean of a measure over the shuffles. */
  double chance(int output, int stretch, ToDoubleFunction<Agreement> measure) {
    return Spread.mean(
        shuffled.stream()
            .mapToDouble(each -> measure.applyAsDouble(each[output][stretch]))
            .toArray());
  }

  private void addTo(Table.Builder table, Channels targets, Scoring scoring) {
    double[] centres = scoring.centres();
    for (int index = 0; index < targets.size(); index++) {
      int output = index;
      Factors keys = Factors.of("model", model, "target", targets.get(output).name());
      String unit = targets.get(output).unit();
      Agreement whole = agreement[output][0];
      addStretch(table, keys, "", unit, output, 0);
      table.add(keys, "still-share", 1 - (double) whole.correlated() / whole.trials(), "");
      if (shuffled.size() >= LEAST_SHUFFLES) {
        table.add(
            keys,
            "p",
            Shuffles.p(
                -whole.rmse(),
                shuffled.stream().mapToDouble(each -> -each[output][0].rmse()).toArray()),
            "");
      } else if (!shuffled.isEmpty()) {
        table.missing(keys, "p", "", "it takes at least " + LEAST_SHUFFLES + " permutations");
      }
      for (int window = 0; window < centres.length; window++) {
        addStretch(
            table,
            keys.with("time", Numbers.full(centres[window])),
            "window-",
            unit,
            output,
            window + 1);
      }
    }
  }

  private void addStretch(
      Table.Builder table, Factors keys, String prefix, String unit, int output, int stretch) {
    Agreement here = agreement[output][stretch];
    table
        .add(keys, prefix + "r", here.r(), "", here.noteOnR())
        .add(keys, prefix + "rmse", here.rmse(), unit);
    if (!shuffled.isEmpty()) {
      table
          .add(
              keys,
              prefix + "shuffled-r",
              chance(output, stretch, Agreement::r),
              "",
              here.noteOnR())
          .add(keys, prefix + "shuffled-rmse", chance(output, stretch, Agreement::rmse), unit);
    }
  }
}
