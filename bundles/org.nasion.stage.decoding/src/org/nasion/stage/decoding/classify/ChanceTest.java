package org.nasion.stage.decoding.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.decoder.Labels;
import org.nasion.core.figure.Axis;
import org.nasion.core.figure.Curve;
import org.nasion.core.figure.Mark;
import org.nasion.core.figure.Plot;
import org.nasion.core.stage.Context;
import org.nasion.methods.decoding.Shuffles;
import org.nasion.stage.decoding.trials.Design;
import org.nasion.stage.decoding.trials.Spread;

/**
 * The accuracies of a whole procedure on shuffled labels.
 *
 * @param whyNone the reason if there are none
 */
public record ChanceTest(double[] shuffled, String whyNone) {

  /** Why labels cannot be shuffled. */
  private static final String CONFOUNDED =
      "no run holds two classes, so the class cannot be told from the run";

  /** From the shuffles that could be made, of so many that were wanted. */
  public static ChanceTest of(double[] shuffled, int wanted) {
    return new ChanceTest(shuffled, wanted == 0 ? "permutations is 0" : CONFOUNDED);
  }

  /** False if no shuffle can change the labels, which is said if some were wanted. */
  public static boolean canShuffle(Design design, Labels labels, int wanted, Context context) {
    boolean can = design.canShuffle(labels);
    if (!can && wanted > 0) {
      context.warn("there is no test against chance: " + CONFOUNDED);
    }
    return can;
  }

  public void addTo(Table.Builder table, Factors keys, double accuracy) {
    String remark = shuffled.length == 0 ? whyNone : "";
    table
        .add(keys, "shuffled-accuracy", Spread.mean(shuffled), "", remark)
        .add(keys, "shuffled-95th", Spread.upper(shuffled), "", remark)
        .add(
            keys,
            "p",
            shuffled.length == 0 ? Double.NaN : Shuffles.p(accuracy, shuffled),
            "",
            remark);
  }

  /** What follows the level of chance, such as ", p = 0.01". */
  public String inSummary(double accuracy) {
    return shuffled.length == 0
        ? ", not tested against it"
        : ", p = " + Numbers.brief(Shuffles.p(accuracy, shuffled));
  }

  /** How many of the shuffles reach each accuracy. */
  public Plot plot(double accuracy) {
    double[] sorted = Arrays.stream(shuffled).sorted().toArray();
    double[] reaching =
        IntStream.range(0, sorted.length)
            .mapToDouble(i -> 1 - (double) i / sorted.length)
            .toArray();
    return Plot.of(
            "Against shuffled labels",
            Axis.of("Accuracy", "").between(0, 1),
            Axis.of("Share of shuffles that reach it", "").between(0, 1),
            List.of(Curve.of("", sorted, reaching).withColour(Curve.GREY)))
        .plus(Mark.atX(accuracy, "true labels"));
  }
}
