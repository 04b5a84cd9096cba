package org.nasion.stage.communication;

import java.util.Map;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Trial;

/** Gives trials a factor that is yes or no. */
final class TrialFlags {
  private TrialFlags() {}

  static Epochs with(Epochs epochs, String factor, Map<Trial, Boolean> flags) {
    return epochs.withTrials(
        epochs.all().stream()
            .map(
                trial ->
                    trial.withFactors(
                        trial
                            .factors()
                            .with(factor, flags.getOrDefault(trial, false) ? "yes" : "no")))
            .toList());
  }
}
