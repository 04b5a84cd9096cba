package org.nasion.stage.communication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Features;
import org.nasion.core.data.Model;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Observations;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Plot;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.BoundClassifier;
import org.nasion.methods.decoding.Rows;
import org.nasion.methods.decoding.Scaler;
import org.nasion.methods.decoding.Scores;

/** What a fitted model makes of the trials that it did not learn from. */
final class Answers {
  private static final int UNDECIDED = -1;

  /** The classes count from 0, which is yes; a truth that is not known is -1. */
  private record Decision(Trial trial, int truth, int decoded, double score) {}

  private final Model model;
  private final List<Factors> chosen;
  private final List<Decision> decisions = new ArrayList<>();
  private final Verdict verdict;

  Answers(Model model, BoundClassifier<?> classifier, Features input, double alpha) {
    this.model = model;
    List<String> names = input.columns().stream().map(Factors::toString).toList();
    int[] columns = model.lines("columns").stream().mapToInt(names::indexOf).toArray();
    List<String> lacking =
        model.lines("columns").stream().filter(name -> !names.contains(name)).toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          "the model needs a feature that these trials lack ("
              + lacking.getFirst()
              + "); see whether that channel is bad, or fit the model again");
    }
    chosen = Arrays.stream(columns).mapToObj(input.columns()::get).toList();
    Set<String> training = Set.copyOf(model.lines("training"));
    Set<String> test = Set.copyOf(model.lines("test"));
    double[][] rows = Rows.columns(input.values(), columns);
    for (int row = 0; row < rows.length; row++) {
      Trial trial = input.trials().get(row);
      if (!training.contains(identity(trial))) {
        Model rule = model.part(test.contains(identity(trial)) ? "early" : "all");
        boolean complete = Arrays.stream(rows[row]).allMatch(Double::isFinite);
        double[] scores =
            complete
                ? classifier.decoder()
                    .scores(
                        rule.part("decoder"),
                        Observations.of(
                            new double[][] {Scaler.from(rule.part("scaler")).apply(rows[row])}))[0]
                : new double[] {Double.NaN, Double.NaN};
        decisions.add(
            new Decision(
                trial,
                model.lines("classes").indexOf(trial.condition()),
                complete ? Scores.winner(scores) : UNDECIDED,
                scores[0] - scores[1]));
      }
    }
    List<Decision> tested =
        decisions.stream()
            .filter(decision -> decision.truth >= 0 && decision.decoded != UNDECIDED)
            .toList();
    verdict =
        new Verdict(
            tested.stream().mapToInt(Decision::truth).toArray(),
            tested.stream().mapToInt(Decision::decoded).toArray(),
            alpha);
  }

  /** The same for a trial however it is cut, filtered or labelled. */
  static String identity(Trial trial) {
    return trial.source() + " at " + Math.round(1000 * trial.sourceTime()) + " ms";
  }

  Verdict verdict() {
    return verdict;
  }

  Table table(Context context) {
    Factors all = Factors.NONE;
    String noVerdict = Double.isNaN(verdict.p()) ? verdict.words() : "";
    double[] search = model.vector("search");
    Table.Builder table =
        new Table.Builder()
            .add(all, "verdict", verdict.p() <= verdict.alpha() ? 1 : 0, "", verdict.words())
            .add(all, "p", verdict.p(), "", noVerdict)
            .add(all, "accuracy", accuracy(), "", verdict.size() == 0 ? noVerdict : "")
            .add(all, "right", verdict.right(), "")
            .add(all, "tested", verdict.size(), "")
            .add(all, "trained", search[3], "")
            .add(all, "p-binomial", verdict.binomial(), "")
            .add(all, "p-permutation", verdict.permutation(), "")
            .add(
                all,
                "chance-exact",
                verdict.exactLimit(),
                "",
                Double.isNaN(verdict.exactLimit()) ? "too few test trials to beat chance" : "")
            .add(all, "chance-one-sided", verdict.approximateLimit(1), "")
            .add(all, "chance-two-sided", verdict.approximateLimit(2), "")
            .add(
                all,
                "selection-accuracy",
                search[0],
                "",
                "the best of " + Numbers.count((long) search[2], "subset") + ", so it flatters")
            .add(
                all,
                "validation-accuracy",
                search[1],
                "",
                "on the trials that chose the features, so it flatters");
    chosen.forEach(column -> table.add(column, "chosen", 1, ""));
    for (Decision decision : decisions) {
      Factors keys =
          Factors.of(
              "trial", decision.trial.number(), Factors.CONDITION, decision.trial.condition());
      if (decision.decoded == UNDECIDED) {
        table.missing(keys, "answer", "", "samples are missing in a chosen channel");
      } else {
        table
            .add(
                keys,
                "answer",
                1 - decision.decoded,
                "",
                model.lines("classes").get(decision.decoded))
            .add(keys, "score", decision.score, "");
      }
    }
    if (verdict.size() > 0 && Double.isNaN(verdict.p())) {
      context.warn(noVerdict);
    }
    long undecided = decisions.stream().filter(decision -> decision.decoded == UNDECIDED).count();
    if (undecided > 0) {
      context.warn(
          Numbers.count(undecided, "trial")
              + " could not be decided, since samples are missing in a chosen channel.");
    }
    return table.build();
  }

  /** The accuracies of selection and validation are left out, since they are high even on noise. */
  Figure figure() {
    Bars accuracies =
        Bars.of(
                "Accuracy",
                Axis.of("Right", "%").between(0, 100),
                List.of("test trials", "limit of chance"),
                new double[] {100 * accuracy(), 100 * verdict.exactLimit()})
            .plus(Mark.atY(50, ""));
    List<Curve> points =
        decisions.stream()
            .collect(
                Collectors.groupingBy(
                    decision -> decision.trial.condition(), TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                group ->
                    Curve.of(
                            group.getKey(),
                            group.getValue().stream()
                                .mapToDouble(decision -> decision.trial.number())
                                .toArray(),
                            group.getValue().stream().mapToDouble(Decision::score).toArray())
                        .withStyle(Curve.Style.POINTS))
            .toList();
    Plot scores =
        Plot.of(
                "Each test trial",
                Axis.of("Trial", ""),
                Axis.of("Score for " + model.lines("classes").getFirst(), ""),
                points)
            .plus(Mark.atY(0, ""));
    return Figure.of("Answers against chance", List.of(accuracies, scores))
        .withCaption(verdict.words() + " The dashed line at 50% is a guess.");
  }

  private double accuracy() {
    return (double) verdict.right() / verdict.size();
  }
}
