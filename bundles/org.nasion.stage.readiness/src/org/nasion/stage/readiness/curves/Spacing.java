package org.nasion.stage.readiness.curves;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Trial;

/**
 * How long before each trial's movement the previous one came, whose wave may fill its baseline.
 */
final class Spacing {
  /** In s; how long the wave after a movement lasts at the least. */
  static final double LEAST_SETTLING = 1.5;

  /** In s; events that are closer mark one movement. */
  private static final double SAME_MOVEMENT = 0.3;

  /** In s; a baseline that begins later belongs to a rapid series of stimuli or responses. */
  private static final double RAPID = -0.6;

  /** The same for an LRP, in which the waves of the other hand's trials cancel. */
  private static final double RAPID_LRP = -2;

  private final Map<Integer, Double> intervals = new HashMap<>();

  /** Rejected trials count as movements too. */
  Spacing(Epochs epochs) {
    double length = epochs.times().length() / epochs.rate();
    Map<String, TreeSet<Double>> movements = new HashMap<>();
    epochs
        .all()
        .forEach(
            trial ->
                movements
                    .computeIfAbsent(trial.source(), _ -> new TreeSet<>())
                    .add(trial.sourceTime()));
    for (Trial trial : epochs.all()) {
      Double previous =
          Objects.requireNonNull(movements.get(trial.source()))
              .lower(trial.sourceTime() - SAME_MOVEMENT);
      double interval =
          previous == null || trial.source().isEmpty()
              ? Double.POSITIVE_INFINITY
              : trial.sourceTime() - previous;
      // A file of epochs lays them end to end, whatever time passed between them.
      boolean isLaidEndToEnd = Math.abs(interval - length) < 0.5 / epochs.rate();
      intervals.put(
          trial.slot(),
          Math.min(
              inEpoch(trial, epochs.rate()), isLaidEndToEnd ? Double.POSITIVE_INFINITY : interval));
    }
  }

  /** Finds the movements that no trial was cut around, or whose trials were not selected. */
  private static double inEpoch(Trial trial, double rate) {
    return trial.nearby().stream()
        .filter(event -> event.time() < -SAME_MOVEMENT)
        .filter(
            event ->
                trial.nearby().stream()
                    .anyMatch(
                        own ->
                            Math.abs(own.time()) < 0.5 / rate && own.label().equals(event.label())))
        .mapToDouble(event -> -event.time())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * True if a wave that lasts so many s after the previous movement reaches the reader's baseline.
   */
  boolean crowds(Trial trial, CurveReader reader, double settling) {
    double start = reader.baselineWindow().start();
    return start <= (reader.sites().stream().allMatch(Site::lateralised) ? RAPID_LRP : RAPID)
        && intervals.getOrDefault(trial.slot(), Double.POSITIVE_INFINITY) + start < settling;
  }
}
