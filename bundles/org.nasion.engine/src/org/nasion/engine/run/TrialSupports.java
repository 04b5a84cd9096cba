package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Data;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Trial;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.provenance.Support;
import org.nasion.core.stage.Result;

/** Says what a table rests on that was made straight from epochs, with no average between. */
final class TrialSupports {
  /** The noise is estimated from so many trials of each kind, spread over the recording. */
  private static final int MOST_READ = 32;

  /** A factor with fewer trials to a level describes single trials, as a reaction time does. */
  private static final int FEWEST_TO_LEVEL = 4;

  private TrialSupports() {}

  /** Reading trials costs time, so it is done only where the table's values follow the noise. */
  static Provenance added(Provenance provenance, Data input, Result result) {
    Table table = result.find(Table.class).orElse(Table.EMPTY);
    if (!(input instanceof Epochs given)
        || table.rows().isEmpty()
        || result.find(Averages.class).isPresent()
        || provenance.stagesWith(Effect.GrowsWithNoise.class).isEmpty()
            && provenance.stagesWith(Effect.FittedToNoise.class).isEmpty()) {
      return provenance;
    }
    List<Trial> trials = given.trials();
    List<String> names =
        table.keyNames().stream()
            .filter(
                name ->
                    trials.stream().map(trial -> trial.factors().get(name)).distinct().count()
                        <= Math.max(1, trials.size() / FEWEST_TO_LEVEL))
            .toList();
    Map<Factors, List<Trial>> kinds =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    trial -> trial.factors().only(names), LinkedHashMap::new, Collectors.toList()));
    List<Support> supports = new ArrayList<>();
    kinds.forEach(
        (kind, own) -> {
          int count = own.stream().mapToInt(Trial::count).sum();
          supports.add(new Support(kind, count, spread(given, own) / Math.sqrt(own.size())));
        });
    return provenance.withSupports(supports);
  }

  /** The root mean square of the trials' standard deviation, over the good brain channels. */
  private static double spread(Epochs epochs, List<Trial> trials) {
    int[] channels = epochs.channels().where(each -> each.type().isBrain() && !each.bad());
    int read = Math.min(MOST_READ, trials.size());
    double[] means = new double[channels.length * epochs.times().length()];
    double[] scatters = new double[means.length];
    for (int i = 0; i < read; i++) {
      Block block = epochs.read(trials.get((int) ((long) i * trials.size() / read)));
      float[] values = block.pick(channels).values();
      for (int at = 0; at < means.length; at++) {
        double step = values[at] - means[at];
        means[at] += step / (i + 1);
        scatters[at] += step * (values[at] - means[at]);
      }
    }
    return Math.sqrt(
        Arrays.stream(scatters).filter(Double::isFinite).average().orElse(Double.NaN) / (read - 1));
  }
}
