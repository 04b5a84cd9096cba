package org.nasion.decoder.networks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nasion.core.decoder.Fitting;
import org.nasion.core.decoder.Labels;
import org.nasion.core.decoder.Observations;
import org.nasion.core.settings.Binder;
import org.nasion.testkit.DecoderContract;

@Tag("slow")
class NetworksTest {
  private static final List<NetworkDecoder> ALL = List.of(new Cnn(), new Gru(), new BiLstm());

  @BeforeAll
  static void needsTheLibrary() {
    assumeTrue(Torch.library().isPresent(), "LibTorch is built only with the archives");
  }

  @Test
  void eachKeepsTheContractOfAClassifier() {
    ALL.forEach(decoder -> DecoderContract.checkClassifier(decoder, "{}"));
  }

  @Test
  void eachKeepsTheContractOfARegressor() {
    ALL.forEach(decoder -> DecoderContract.checkRegressor(decoder, "{passes: 6, lags: 4}"));
  }

  /**
   * A bump on one channel whose sign varies at random, so that both classes have the mean zero and
   * no linear model can learn them.
   */
  private static Observations bumps(Labels labels, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] rows = new double[labels.size()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = DoubleStream.generate(() -> 0.5 * random.nextGaussian()).limit(2 * 16).toArray();
      double height = random.nextBoolean() ? 2 : -2;
      for (int step = 6; step < 10; step++) {
        rows[row][2 * step + labels.get(row)] += height;
      }
    }
    return Observations.of(rows, 2);
  }

  @Test
  void eachLearnsWhatNoLinearModelCanAndGivesTheSameSideBySide() {
    Labels labels = Labels.of(IntStream.range(0, 200).map(i -> i % 2).toArray());
    NetworkSettings settings = Binder.bind(NetworkSettings.class, "{}");
    Function<NetworkDecoder, double[][]> scoring =
        decoder ->
            decoder.scores(
                decoder.fit(settings, bumps(labels, 1), labels, Fitting.seeded(1)),
                bumps(labels, 2));
    List<double[][]> together = ALL.parallelStream().map(scoring).toList();
    for (int i = 0; i < ALL.size(); i++) {
      double[][] scores = together.get(i);
      long right =
          IntStream.range(0, scores.length)
              .filter(row -> (scores[row][1] > scores[row][0] ? 1 : 0) == labels.get(row))
              .count();
      assertTrue(right >= 180, ALL.get(i) + " got " + right + " of 200");
      assertArrayEquals(scores, scoring.apply(ALL.get(i)));
    }
  }
}
