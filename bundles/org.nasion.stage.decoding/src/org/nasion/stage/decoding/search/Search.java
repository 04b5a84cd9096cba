package org.nasion.stage.decoding.search;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.Confusion;
import org.nasion.methods.decoding.Scores;
import org.nasion.methods.decoding.Split;
import org.nasion.stage.decoding.trials.Design;

/** Runs the rounds of a search, on true or shuffled labels. */
record Search(
    WindowDecoder decoder,
    Candidates candidates,
    Design design,
    WindowSearch.Settings settings,
    Context context) {
  /**
   * One round, whose splits depend on its identity alone. Each window's decisions in validation are
   * given to the tally.
   */
  Round round(Labels labels, String identity, Tally tally) {
    RandomGenerator random = context.random(identity);
    Fitting fitting = Fitting.in(context, identity);
    Split outer = design.holdOut(labels, settings.testShare(), random);
    double[] validation = new double[candidates.size()];
    List<Split> folds =
        design
            .pick(outer.training())
            .folds(labels.pick(outer.training()), settings.folds(), random)
            .stream()
            .map(fold -> fold.within(outer.training()))
            .toList();
    List<int[][]> byFold = decoder.crossValidate(folds, labels, candidates.windows(), fitting);
    for (int fold = 0; fold < folds.size(); fold++) {
      Labels truth = labels.pick(folds.get(fold).test());
      int[][] decisions = byFold.get(fold);
      for (int window = 0; window < validation.length; window++) {
        validation[window] += Scores.right(truth, decisions[window]);
      }
      tally.add(truth, decisions);
    }
    Arrays.setAll(validation, window -> validation[window] / outer.training().length);
    int[] chosen = choose(validation);
    return new Round(validation, chosen, test(outer, labels, chosen, fitting));
  }

  /** Takes the decisions of a fold, by window and trial, from any thread. */
  @FunctionalInterface
  interface Tally {
    Tally NONE = (truth, decisions) -> {};

    void add(Labels truth, int[][] decisions);
  }

  /** For each pool, its best window. */
  int[] choose(double[] accuracies) {
    return candidates.pools().stream()
        .mapToInt(pool -> candidates.best(pool, accuracies))
        .toArray();
  }

  /**
   * The rounds whose tests give the result: the search's own, or new splits with the windows that
   * did best over all of them.
   */
  List<Round> tests(List<Round> rounds, Labels labels, String identity) {
    if (settings.choose() == WindowSearch.Choosing.INSIDE_TRAINING) {
      return rounds;
    }
    double[] validation = Round.meanValidation(rounds);
    int[] chosen = choose(validation);
    return context.parallel(
        settings.testRepeats(),
        repeat ->
            new Round(
                validation,
                chosen,
                test(
                    design.holdOut(
                        labels, settings.testShare(), context.random(identity, "test", repeat)),
                    labels,
                    chosen,
                    Fitting.in(context, identity, "test", repeat))));
  }

  private List<Confusion> test(Split split, Labels labels, int[] windows, Fitting fitting) {
    int[][] decisions =
        decoder.decide(
            split,
            labels,
            Arrays.stream(windows).mapToObj(candidates.windows()::get).toList(),
            fitting);
    return Arrays.stream(decisions)
        .map(decided -> Confusion.of(labels.pick(split.test()), decided))
        .toList();
  }

  Labels shuffled(Labels labels, String identity) {
    return labels.pick(design.shuffle(context.random(identity, "labels")));
  }
}
