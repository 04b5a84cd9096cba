package org.nasion.decoder.trees;

import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Model;
import org.nasion.core.decoder.Classifier;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.extension.About;
import org.nasion.core.settings.Setting;

/** Gradient-boosted classification trees. */
@About(
    summary = "Gradient-boosted trees.",
    topic = "Classifiers",
    details =
        "In each round every class gets a small tree that corrects its log odds. It is scikit-learn's GradientBoostingClassifier, but a feature with over 256 distinct values is cut into 256 bins. Tuning also tries the depths 1 and 2.")
public final class BoostedTrees implements Classifier<BoostedTrees.Settings> {
  /** The number and size of the trees. */
  public record Settings(
      @Setting(
              help = "The number of trees for each class.",
              byDefault = "100",
              min = 1,
              max = 100_000)
          int trees,
      @Setting(
              help = "The most forks from a tree's root to a leaf.",
              byDefault = "3",
              min = 1,
              max = 64)
          int depth,
      @Setting(help = "The fewest trials in a leaf.", byDefault = "1", min = 1, max = 100_000)
          int leaf,
      @Setting(
              help = "The share of each tree's correction that is taken.",
              byDefault = "0.1",
              positive = true,
              max = 1)
          double learningRate) {}

  @Override
  public List<Settings> grid(Settings settings) {
    return IntStream.of(settings.depth(), 1, 2)
        .distinct()
        .mapToObj(
            depth ->
                new Settings(settings.trees(), depth, settings.leaf(), settings.learningRate()))
        .toList();
  }

  @Override
  public Model fit(Settings settings, Observations training, Labels labels, Fitting fitting) {
    return new Boosting(
            settings.trees(), settings.depth(), settings.leaf(), settings.learningRate())
        .classification(training.rows(), labels, fitting);
  }

  @Override
  public double[][] scores(Model model, Observations observations) {
    return Boosting.apply(model, observations.rows());
  }
}
