package org.nasion.stage.decoding.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Model;
import org.nasion.core.data.Table;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Figure;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Panel;
import org.nasion.core.figure.ScalpMap;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Result;
import org.nasion.methods.decoding.Confusion;
import org.nasion.methods.decoding.Split;
import org.nasion.stage.decoding.trials.Classes;
import org.nasion.stage.decoding.trials.Plan;
import org.nasion.stage.decoding.trials.Progress;
import org.nasion.stage.decoding.trials.Spread;

/**
 * Tests a pipeline on trials that it has not learnt from: as they are, with shuffled labels, and
 * one channel at a time.
 */
record Validation(Pipeline pipeline, Plan plan, Inputs inputs, Classes classes, Context context) {
  /** One split's test, and the candidate that tuning chose. */
  private record Tested(Confusion confusion, int candidate) {}

  Result run(Classify.Settings settings) {
    Labels labels = classes.labels();
    List<Split> splits = plan.splits(labels, context.random("splits"));
    for (int split = 0; split < splits.size(); split++) {
      classes.requireEach(
          labels.pick(splits.get(split).training()),
          pipeline.leastOfEach(),
          "trial",
          "in " + plan.nameOf(split) + "; split another way, or leave the class out");
    }
    int channels = settings.eachChannel() ? inputs.channels().size() : 0;
    int shuffles =
        ChanceTest.canShuffle(plan.design(), labels, settings.permutations(), context)
            ? settings.permutations()
            : 0;
    Progress progress = new Progress(context, (long) splits.size() * (1 + shuffles + channels));
    List<Tested> tests =
        context.parallel(
            splits.size(), split -> test(inputs.observations(), labels, splits, split, progress));
    ConfusionReport report =
        new ConfusionReport(
            classes.names(), Confusion.sum(tests.stream().map(Tested::confusion).toList()));
    double accuracy = report.confusion().accuracy();
    double[] shuffled =
        context
            .parallel(
                shuffles,
                shuffle -> {
                  RandomGenerator random = context.random("shuffle", shuffle);
                  Labels moved = labels.pick(plan.design().shuffle(random));
                  return accuracy(
                      inputs.observations(), moved, plan.splits(moved, random), progress);
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();

    Table.Builder table =
        new Table.Builder()
            .add(Factors.NONE, "accuracy", accuracy, "")
            .add(Factors.NONE, "trials", labels.size(), "");
    ChanceTest chance = ChanceTest.of(shuffled, settings.permutations());

    chance.addTo(table, Factors.NONE, accuracy);
    report.addTo(table, Factors.NONE, "");
    addSplits(table, tests);
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                report.matrix("Confusion matrix"), report.precision("Precision", settings.grid())));
    if (shuffles > 0) {
      panels.add(chance.plot(accuracy));
    }
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                Figure.of("Classification", panels)
                    .inColumns(2)
                    .withCaption("Test trials only, by " + plan.scheme().describe() + ".")));
    if (channels > 0) {
      figures.add(eachChannel(table, splits, progress, report.confusion().majority()));
    }
    return Result.of(table.build())
        .plus(figures)
        .withSummary(
            "accuracy "
                + Numbers.brief(accuracy)
                + " on "
                + labels.size()
                + " trials (chance "
                + Numbers.brief(report.confusion().majority())
                + chance.inSummary(accuracy)
                + ")");
  }

  private Tested test(
      Observations all, Labels labels, List<Split> splits, int index, Progress progress) {
    Split split = splits.get(index);
    Model model =
        pipeline.fit(
            all.pick(split.training()),
            labels.pick(split.training()),
            plan.design().pick(split.training()),
            Fitting.in(context, "split", index));
    progress.step();
    return new Tested(
        Confusion.of(
            labels.pick(split.test()),
            Pipeline.predict(model, pipeline.classifier(), all.pick(split.test()))),
        (int) model.number("candidate"));
  }

  private double accuracy(Observations all, Labels labels, List<Split> splits, Progress progress) {
    return Confusion.sum(
            IntStream.range(0, splits.size())
                .mapToObj(split -> test(all, labels, splits, split, progress).confusion())
                .toList())
        .accuracy();
  }

  private void addSplits(Table.Builder table, List<Tested> tests) {
    double[] accuracies = tests.stream().mapToDouble(test -> test.confusion().accuracy()).toArray();
    table.add(
        Factors.NONE,
        "accuracy-sd",
        Spread.sd(accuracies),
        "",
        tests.size() > 1
            ? "between splits, which share trials; it is no standard error"
            : "there is only one split");
    for (int level = 0; level < plan.levels().size(); level++) {
      table.add(
          Factors.of("left-out", plan.levels().get(level)),
          "left-out-accuracy",
          accuracies[level],
          "");
    }
    List<String> candidates = pipeline.tune() ? pipeline.classifier().gridLabels() : List.of();
    for (int index = 0; index < candidates.size() && candidates.size() > 1; index++) {
      int candidate = index;
      table.add(
          Factors.of("setting", candidates.get(index)),
          "times-chosen",
          tests.stream().filter(test -> test.candidate() == candidate).count(),
          "");
    }
  }

  private Figure eachChannel(
      Table.Builder table, List<Split> splits, Progress progress, double chance) {
    Channels channels = inputs.channels();
    double[] accuracies =
        context
            .parallel(
                channels.size(),
                channel ->
                    accuracy(
                        inputs.only(channels.get(channel).name()),
                        classes.labels(),
                        splits,
                        progress))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    for (int channel = 0; channel < accuracies.length; channel++) {
      table.add(
          Factors.of("channel", channels.get(channel).name()),
          "channel-accuracy",
          accuracies[channel],
          "");
    }
    ScalpMap map =
        ScalpMap.of(
            "",
            Axis.of("Accuracy less chance", ""),
            channels,
            Arrays.stream(accuracies).map(accuracy -> accuracy - chance).toArray());
    return Figure.of(
            "One channel at a time",
            map.names().size() > 3
                ? map
                : Bars.of("", Axis.of("Accuracy", ""), channels.names(), accuracies)
                    .plus(Mark.atY(chance, "chance")))
        .withCaption(
            "Chance is "
                + Numbers.brief(chance)
                + ". A peak at the front or the temples suggests that the eyes or muscles are what is decoded.");
  }
}
