package org.nasion.core.provenance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.provenance.Presumption.Response;

/** The presumptions that many stages share. */
public final class Presumptions {
  /** A copy counts twice in a test, and lies on both sides of a split. */
  public static final Presumption DISTINCT_RECORDINGS =
      new Presumption(
          "distinct-recordings",
          "no recording is a copy of another",
          "exclude the copy",
          Response.WITHHOLD,
          Presumptions::copy);

  /** Trials that were fitted to their own condition differ by condition, even in pure noise. */
  public static final Presumption BLIND_TO_LABELS =
      new Presumption(
          "blind-to-labels",
          "no earlier step treated the trials according to their labels",
          "name as its input the epochs from before that step",
          Response.REFUSE,
          provenance ->
              because(
                  provenance.origins().stream()
                      .flatMap(origin -> origin.treatments().stream())
                      .filter(
                          each ->
                              each.effect() instanceof Effect.FittedToLabels(List<String> factors)
                                  && factors.contains(Factors.CONDITION))
                      .map(Treatment::stage)
                      .distinct()
                      .toList(),
                  " fitted each trial to others of its own label, which makes labels differ even in noise"));

  /** Alignment makes a wave out of noise. */
  public static final Presumption UNALIGNED =
      new Presumption(
          "unaligned",
          "no earlier step fitted the trials to their own noise",
          "name as its input the data from before that step",
          Response.WITHHOLD,
          provenance ->
              because(
                  provenance.stagesWith(Effect.FittedToNoise.class),
                  " fitted the trials to their own noise, which makes a wave where there is none"));

  /** A zero-phase filter spreads a response backwards, where it passes for a precursor. */
  public static final Presumption TIME_ORDER =
      Presumption.judgedByStage(
          "time-order",
          "what is found before an event does not come from the signal after it",
          "filter with phase: causal, and keep the baseline before the event",
          Response.WITHHOLD);

  /** A dead or noisy channel gives a number like any other. */
  public static final Presumption GOOD_CHANNELS =
      Presumption.judgedByStage(
          "good-channels",
          "the channels that it uses are not marked bad",
          "interpolate the channel first, or use another",
          Response.WITHHOLD);

  /** What a stage is held to that gives a measure {@code p} and declares nothing. */
  public static final List<Presumption> OF_ANY_TEST =
      List.of(DISTINCT_RECORDINGS, BLIND_TO_LABELS.withResponse(Response.WITHHOLD), UNALIGNED);

  private Presumptions() {}

  private static Optional<String> because(List<String> stages, String did) {
    return stages.isEmpty() ? Optional.empty() : Optional.of(Names.list(stages) + did);
  }

  private static Optional<String> copy(Provenance provenance) {
    Map<String, String> contents = new TreeMap<>(Names.NATURAL_ORDER);
    provenance.origins().forEach(origin -> contents.putAll(origin.contents()));
    Map<String, String> firstWithContent = new HashMap<>();
    for (Map.Entry<String, String> file : contents.entrySet()) {
      String first = firstWithContent.putIfAbsent(file.getValue(), file.getKey());
      if (first != null) {
        return Optional.of(file.getKey() + " holds the same samples as " + first);
      }
    }
    return Optional.empty();
  }
}
