package org.nasion.stage.decoding.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Window;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Panel;
import org.nasion.methods.decoding.Confusion;
import org.nasion.methods.decoding.Scores;
import org.nasion.stage.decoding.classify.ChanceTest;
import org.nasion.stage.decoding.classify.ConfusionReport;
import org.nasion.stage.decoding.trials.Classes;
import org.nasion.stage.decoding.trials.Spread;

/**
 * The table and figures of a search.
 *
 * @param tests the rounds whose tests are the result
 * @param shuffled rounds with shuffled labels, each shuffled anew
 * @param permuted for each repeat of the whole procedure on shuffled labels, each pool's test
 *     accuracy
 */
record SearchReport(
    Candidates candidates,
    Classes classes,
    WindowSearch.Settings settings,
    List<Round> rounds,
    List<Round> tests,
    List<Round> shuffled,
    List<double[]> permuted) {
  /** The mark on whatever was tested on the trials that had chosen the window. */
  static final String FLATTERED =
      "the window was chosen on the trials that then tested it, which flatters the result";

  private String note() {
    return settings.choose() == WindowSearch.Choosing.ON_ALL_TRIALS ? FLATTERED : "";
  }

  Table table() {
    Table.Builder table = new Table.Builder();
    double[] validation = Round.meanValidation(rounds);
    for (Candidates.Pool pool : Candidates.Pool.values()) {
      if (candidates.pools().contains(pool)) {
        addPool(table, pool, candidates.best(pool, validation));
      } else {
        table.missing(
            Factors.of("window", pool),
            "test-accuracy",
            "",
            "no window ends in that part of the epoch");
      }
    }
    for (int index = 0; index < candidates.size(); index++) {
      Window window = candidates.window(index);
      Factors keys =
          Factors.of(
              "window",
              index + 1,
              "length",
              Numbers.brief(window.length()),
              "end",
              Numbers.full(window.end()));
      double[] values = Round.validations(rounds, index);
      table
          .add(keys, "validation-accuracy", validation[index], "")
          .add(
              keys,
              "validation-sd",
              Spread.sd(values),
              "",
              values.length > 1 ? "" : "there is only one repeat")
          .add(keys, "validation-95th", Spread.upper(values), "");
      if (!shuffled.isEmpty()) {
        double[] byChance = Round.validations(shuffled, index);
        table
            .add(keys, "shuffled-validation-accuracy", Spread.mean(byChance), "")
            .add(keys, "shuffled-validation-95th", Spread.upper(byChance), "");
      }
    }
    return table.build();
  }

  private void addPool(Table.Builder table, Candidates.Pool pool, int overall) {
    int index = candidates.pools().indexOf(pool);
    Factors keys = Factors.of("window", pool);
    Confusion confusion = Round.tested(tests, index);
    table
        .add(keys, "test-accuracy", confusion.accuracy(), "", note())
        .add(
            keys,
            "test-sd",
            Spread.sd(
                tests.stream().mapToDouble(round -> round.tests().get(index).accuracy()).toArray()),
            "",
            tests.size() > 1
                ? "between splits, which share trials; it is no standard error"
                : "there is only one repeat")
        .add(keys, "window-start", candidates.window(overall).start(), "s")
        .add(keys, "window-end", candidates.window(overall).end(), "s");
    chance(index).addTo(table, keys, confusion.accuracy());
    new ConfusionReport(classes.names(), confusion).addTo(table, keys, note());
  }

  private ChanceTest chance(int pool) {
    return ChanceTest.of(
        permuted.stream().mapToDouble(accuracies -> accuracies[pool]).toArray(),
        settings.permutations());
  }

  List<Figure> figures() {
    List<Candidates.Pool> pools = candidates.pools();
    Map<String, List<Window>> chosen = new LinkedHashMap<>();
    List<Panel> matrices = new ArrayList<>();
    List<Panel> precisions = new ArrayList<>();
    for (int index = 0; index < pools.size(); index++) {
      int pool = index;
      chosen.put(
          pools.get(pool).toString(),
          rounds.stream().map(round -> candidates.window(round.chosen()[pool])).toList());
      ConfusionReport report = new ConfusionReport(classes.names(), Round.tested(tests, pool));
      matrices.add(
          report.matrix(
              pools.get(pool) + ": accuracy " + Numbers.brief(report.confusion().accuracy())));
      precisions.add(report.precision(pools.get(pool) + ": precision", settings.grid()));
    }
    matrices.addAll(precisions);
    return List.of(
        SearchFigures.panels(candidates, rounds, shuffled, classes.majority()),
        Figure.of("Test of the chosen windows" + (note().isEmpty() ? "" : " (flattered)"), matrices)
            .inColumns(pools.size())
            .withCaption(
                note().isEmpty()
                    ? "Each repeat chose its windows without the trials that tested them."
                    : "Caution: " + note() + "."),
        Figure.of(
                "Where the chosen windows lie",
                SearchFigures.histogram(
                    chosen, SearchFigures.bins(candidates.times().window()), "Repeats"))
            .withCaption("How often each quarter second lay in a repeat's best window."));
  }

  String summary() {
    double accuracy = Round.tested(tests, 0).accuracy();
    return "test accuracy "
        + Numbers.brief(accuracy)
        + " (chance "
        + Numbers.brief(classes.majority())
        + chance(0).inSummary(accuracy)
        + (note().isEmpty() ? "" : "; flattered")
        + "); best of "
        + Numbers.count(candidates.size(), "window")
        + ": "
        + candidates.window(Scores.winner(Round.meanValidation(rounds)));
  }
}
