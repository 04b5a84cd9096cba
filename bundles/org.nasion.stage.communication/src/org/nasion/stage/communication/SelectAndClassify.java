package org.nasion.stage.communication;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Features;
import org.nasion.core.data.Model;
import org.nasion.core.data.Selection;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.extension.About;
import org.nasion.core.provenance.Claim;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.provenance.Presumptions;
import org.nasion.core.settings.Choice;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Learner;
import org.nasion.core.stage.Result;
import org.nasion.methods.decoding.BoundClassifier;
import org.nasion.methods.decoding.Rows;
import org.nasion.methods.decoding.Scaler;
import org.nasion.methods.decoding.Split;
import org.nasion.methods.decoding.Splits;
import org.nasion.methods.statistics.Sample;

/** Learns to tell yes from no on early trials, and tests it on later ones. */
@About(
    summary = "Decodes yes and no, and says whether that beat chance.",
    topic = "Decode",
    example = "{model: linear-svm, splits: 50}",
    details =
        """
  The method of Corniani 2018. The last third of the trials is set aside, and all of the following sees only the rest. \
  Features are standardised. Channels, and then bands or haemoglobin types, are ranked by mutual information with the answer. \
  For each number of best channels and bands, the features are ranked by mRMR, and subsets of up to half of them are scored \
  over random 70/30 splits; of equals the smaller wins. The classifier is tuned by 5-fold cross-validation, and tested once. \
  For EEG and fNIRS together, give both steps' features as its input.

  The verdict rests on p, the larger of an exact binomial and an exact permutation test of the test trials, and is withheld \
  if the true answers come in long runs. It is this session's own: add across-sessions to the group steps to allow for their number. \
  Trials of any other condition, and trials that the model has never met, are decided by a classifier fitted on all its known trials.

  The table has accuracy, right, tested, p, p-binomial, p-permutation, the three limits of chance (chance-exact, chance-one-sided, \
  chance-two-sided), verdict (1 or 0, with words as its note), and selection-accuracy and validation-accuracy, which flatter \
  and prove nothing. It lists each feature that was chosen, and each trial's answer (1 for yes). \
  This is research software, and no medical device.""")
@Flow(gives = {Table.class, Model.class})
public final class SelectAndClassify implements Learner<SelectAndClassify.Settings, Features> {
  static final String KIND = "select-and-classify";
  private static final int FOLDS = 5;
  private static final int LEAST_EACH = 3;

  /** The classifier, and the size of the search. */
  public record Settings(
      @Setting(help = "The classifier.", byDefault = "linear-svm", role = Setting.Role.DECODER)
          Choice model,
      @Setting(
              help =
                  "The conditions that mean yes and no, in that order. If not given, those named yes and no, or else the only two.",
              byDefault = "[]",
              role = Setting.Role.CONDITION)
          List<String> classes,
      @Setting(
              help =
                  "The share of the trials, at the end, that is kept for the test. If not given, a third.",
              byDefault = Setting.NONE,
              min = 0,
              max = 0.9)
          @Nullable Double test,
      @Setting(
              help = "How many random splits score each subset.",
              byDefault = "200",
              min = 1,
              max = 10_000)
          int splits,
      @Setting(help = "The most channels of one device in a subset.", byDefault = "5", min = 1)
          int mostChannels,
      @Setting(
              help = "The most bands, or haemoglobin types, in a subset.",
              byDefault = "3",
              min = 1)
          int mostBands,
      @Setting(help = "The most features in a subset.", byDefault = "250", min = 1)
          int mostFeatures,
      @Setting(
              help =
                  "Learns only from such trials, as in {responsive: yes} or {awake: yes}. The test keeps all of its trials.",
              byDefault = "{}")
          Selection trainOn,
      @Setting(
              help = "The chance of a false claim that is accepted.",
              byDefault = "0.05",
              positive = true,
              max = 0.1)
          double alpha) {
    public Settings {
      if (!classes.isEmpty()
          && (classes.size() != 2 || classes.getFirst().equals(classes.getLast()))) {
        throw InputException.inSetting(
            "classes", "give two conditions: the one that means yes, and the one that means no");
      }
    }
  }

  @Override
  public Optional<Claim> claim(Settings settings) {
    return Optional.of(
        Claim.ofLevels(List.of(Factors.CONDITION))
            .byFlag("verdict", "p", "p-binomial", "p-permutation"));
  }

  @Override
  public List<Presumption> presumptions() {
    return List.of(Presumptions.DISTINCT_RECORDINGS, Presumptions.BLIND_TO_LABELS);
  }

  @Override
  public Result describe(Settings settings, Features input, Context context) {
    BoundClassifier.of(settings.model(), context.catalog(), "model");
    return Result.of();
  }

  @Override
  public Model fit(Settings settings, Features input, Context context) {
    List<String> classes = classes(settings, input);
    List<Trial> trials = input.trials();
    int[] known =
        IntStream.range(0, trials.size())
            .filter(row -> classes.contains(trials.get(row).condition()))
            .toArray();
    int cut =
        known.length
            - (int) Math.round(known.length * Objects.requireNonNullElse(settings.test(), 1.0 / 3));
    IntPredicate wanted = wanted(settings.trainOn(), trials);
    int[] early = Arrays.stream(known, 0, cut).filter(wanted).toArray();
    int[] usable = usableColumns(input, early);
    int[] training = complete(input, early, usable);
    Labels labels = labels(input, training, classes);
    if (Arrays.stream(labels.counts()).min().orElse(0) < LEAST_EACH || usable.length == 0) {
      throw new InputException(
          "there are "
              + labels.counts()[0]
              + " "
              + classes.getFirst()
              + " and "
              + labels.counts()[1]
              + " "
              + classes.getLast()
              + " trials to learn from, with "
              + Numbers.count(usable.length, "usable feature")
              + "; at least "
              + LEAST_EACH
              + " of each are needed, so join a session's blocks or reject fewer trials");
    }
    double[][] rows = Rows.columns(Rows.pick(input.values(), training), usable);
    double[][] scaled = Scaler.standardising(rows).apply(rows);
    BoundClassifier<?> classifier =
        BoundClassifier.of(settings.model(), context.catalog(), "model");
    SubsetSearch search =
        SubsetSearch.of(
            settings,
            classifier,
            Arrays.stream(usable).mapToObj(input.columns()::get).toList(),
            scaled,
            labels,
            context);
    Observations best = Observations.of(Rows.columns(scaled, search.features()));
    List<Split> folds = Splits.stratifiedFolds(labels, FOLDS, context.random("folds"));
    BoundClassifier<?> tuned = classifier.tuned(best, labels, folds, Fitting.in(context, "tuning"));
    int[] chosen = Arrays.stream(search.features()).map(column -> usable[column]).toArray();
    return Model.of(KIND)
        .with("classes", classes)
        .with("classifier", classifier.name())
        .with(
            "columns",
            Arrays.stream(chosen)
                .mapToObj(column -> input.columns().get(column).toString())
                .toList())
        .with("training", identities(trials, Arrays.stream(known, 0, cut)))
        .with("test", identities(trials, Arrays.stream(known, cut, known.length)))
        .with("early", learn(tuned, input, training, chosen, classes, context))
        .with(
            "all",
            learn(
                tuned,
                input,
                complete(input, Arrays.stream(known).filter(wanted).toArray(), chosen),
                chosen,
                classes,
                context))
        .with(
            "search",
            search.accuracy(),
            tuned.accuracy(best, labels, folds, Fitting.in(context, "tuning")),
            search.tried(),
            training.length);
  }

  @Override
  public Result apply(Settings settings, Model model, Features input, Context context) {
    if (!model.kind().equals(KIND) || !model.text("classifier").equals(settings.model().name())) {
      throw InputException.inSetting(
          "model",
          "the saved model was not made by this step with "
              + settings.model().name()
              + "; name the classifier that made it, or fit it again");
    }
    if (input.history().lookAhead() > 0) {
      context.warn(
          "Filters let about "
              + Numbers.brief(input.history().lookAhead())
              + " s of later signal show in the thinking period. If feedback was spoken in that time, the response to it can pass for an answer: use phase: causal.");
    }
    Answers answers =
        new Answers(
            model,
            BoundClassifier.of(settings.model(), context.catalog(), "model"),
            input,
            settings.alpha());
    return Result.of(answers.table(context), model)
        .plus(answers.figure())
        .withSummary(answers.verdict().words())
        .withMethods(
            "Channels, bands or types, and features were selected by mutual information, mRMR and "
                + settings.splits()
                + " random splits, and a classifier ("
                + settings.model().name()
                + ") was tuned by "
                + FOLDS
                + "-fold cross-validation, all on the first "
                + (settings.test() == null
                    ? "two thirds"
                    : Numbers.brief(100 * (1 - settings.test())) + "%")
                + " of the trials. Its accuracy on the rest was tested by exact binomial and permutation tests, of which the larger p is given.");
  }

  private static List<String> classes(Settings settings, Features input) {
    List<String> present =
        input.trials().stream().map(Trial::condition).distinct().sorted().toList();
    List<String> classes =
        !settings.classes().isEmpty()
            ? settings.classes()
            : present.contains("yes") || present.contains("no") ? List.of("yes", "no") : present;
    if (classes.size() != 2 || !present.containsAll(classes)) {
      throw InputException.inSetting(
          "classes",
          "trials of two conditions that mean yes and no are needed, but "
              + (present.isEmpty() ? "no trial is left" : "there are " + Names.list(present))
              + "; name the two in classes, and check the epochs");
    }
    return classes;
  }

  private static IntPredicate wanted(Selection selection, List<Trial> trials) {
    Set<String> factors =
        trials.stream()
            .flatMap(trial -> trial.factors().names().stream())
            .collect(Collectors.toSet());
    for (String name : selection.levels().keySet()) {
      if (!factors.contains(name)) {
        throw InputException.missing("factor", name, factors);
      }
    }
    return row -> selection.test(trials.get(row).factors());
  }

  private static List<String> identities(List<Trial> trials, IntStream rows) {
    return rows.mapToObj(row -> Answers.identity(trials.get(row))).toList();
  }

  /** Those that vary, and exist in nine trials of ten. */
  private static int[] usableColumns(Features input, int[] rows) {
    return IntStream.range(0, input.columns().size())
        .filter(
            column -> {
              Sample sample =
                  Sample.ofFinite(
                      Arrays.stream(rows)
                          .mapToDouble(row -> input.values()[row][column])
                          .toArray());
              return sample.varies() && sample.size() >= 0.9 * rows.length;
            })
        .toArray();
  }

  private static int[] complete(Features input, int[] rows, int[] columns) {
    return Arrays.stream(rows)
        .filter(
            row ->
                Arrays.stream(columns)
                    .allMatch(column -> Double.isFinite(input.values()[row][column])))
        .toArray();
  }

  private static Labels labels(Features input, int[] rows, List<String> classes) {
    return new Labels(
        Arrays.stream(rows)
            .map(row -> classes.indexOf(input.trials().get(row).condition()))
            .toArray(),
        2);
  }

  private static Model learn(
      BoundClassifier<?> classifier,
      Features input,
      int[] rows,
      int[] columns,
      List<String> classes,
      Context context) {
    double[][] values = Rows.columns(Rows.pick(input.values(), rows), columns);
    Scaler scaler = Scaler.standardising(values);
    return Model.of("rule")
        .with("scaler", scaler.toModel())
        .with(
            "decoder",
            classifier.fit(
                Observations.of(scaler.apply(values)),
                labels(input, rows, classes),
                Fitting.in(context, "final")));
  }
}
