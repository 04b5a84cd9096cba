package org.nasion.stage.communication;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Trial;
import org.nasion.core.provenance.Effect;
import org.nasion.core.stage.Context;

/** Gives trials a factor that is yes or no. */
final class TrialFlags {
  private TrialFlags() {}

  /** Flags that were found for one condition alone choose other trials for yes than for no. */
  static Epochs with(Epochs epochs, String factor, Map<Trial, Boolean> flags, Context context) {
    if (context.factors().has(Factors.CONDITION)
        || epochs.conditions().size() > 1
            && epochs.trials().stream().map(Trial::condition).distinct().count() == 1) {
      context.declare(new Effect.FittedToLabels(List.of(Factors.CONDITION)));
    }
    return flagged(epochs, factor, trial -> flags.getOrDefault(trial, false));
  }

  /** For the check of later steps, which may choose either level. */
  static Epochs outlined(Epochs epochs, String factor) {
    return flagged(epochs, factor, trial -> trial.slot() % 2 == 0);
  }

  private static Epochs flagged(Epochs epochs, String factor, Predicate<Trial> flag) {
    return epochs.withTrials(
        epochs.all().stream()
            .map(
                trial ->
                    trial.withFactors(
                        trial.factors().with(factor, flag.test(trial) ? "yes" : "no")))
            .toList());
  }
}
