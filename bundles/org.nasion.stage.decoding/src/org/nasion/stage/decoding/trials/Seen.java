package org.nasion.stage.decoding.trials;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Model;
import org.nasion.core.data.Trial;
import org.nasion.core.decoder.Decoder;
import org.nasion.core.stage.Context;

/**
 * Remembers in a model the trials that it learnt from, by file and time and by content, so that
 * they are never scored as new.
 */
public final class Seen {
  private Seen() {}

  /** The model with its trials, their rows' digests, and the settings that it was fitted with. */
  public static Model noted(Model model, List<Trial> trials, double[][] rows, String settings) {
    return model
        .with("trials", trials.stream().map(Seen::place).toList())
        .with("digests", digests(rows))
        .with("settings", settings);
  }

  /**
   * True if the model is what these settings learn from these very trials, so that the question is
   * how well that works.
   */
  public static boolean isOwn(Model model, double[][] rows, String settings) {
    return model.lines("digests").equals(digests(rows)) && model.text("settings").equals(settings);
  }

  /** The trials that the model has not met, of which there must be one. */
  public static int[] fresh(Model model, List<Trial> trials, double[][] rows) {
    Set<String> places = Set.copyOf(model.lines("trials"));
    Set<String> digests = Set.copyOf(model.lines("digests"));
    List<String> now = digests(rows);
    int[] fresh =
        IntStream.range(0, rows.length)
            .filter(
                i ->
                    !digests.contains(now.get(i))
                        && (trials.get(i).source().isEmpty()
                            || !places.contains(place(trials.get(i)))))
            .toArray();
    if (fresh.length == 0) {
      throw new InputException(
          rows.length == 0
              ? "no trial is left to decode; check the events and the rejection"
              : "the model learnt from all of these trials, so testing it on them would flatter it; apply it to other recordings, or leave the saved model out to cross-validate");
    }
    return fresh;
  }

  /** Refuses a model that another stage made. */
  public static void requireKind(Model model, String stage) {
    if (!model.kind().equals(stage)) {
      throw new InputException(
          "this model is of the kind \""
              + model.kind()
              + "\"; name one that a "
              + stage
              + " step saved");
    }
  }

  /** Gives a decoder's notes as warnings. */
  public static void warnOfNotes(Model decoderModel, Context context) {
    if (decoderModel.has(Decoder.NOTES)) {
      decoderModel.lines(Decoder.NOTES).forEach(context::warn);
    }
  }

  /**
   * What tells a trial's rows apart in a table: its number, and its factors but for the condition
   * and those of the whole step.
   */
  public static Factors keysOf(Trial trial, Context context) {
    return trial
        .factors()
        .without(context.factors().names())
        .without(List.of(Factors.CONDITION))
        .with("trial", trial.number());
  }

  private static String place(Trial trial) {
    return trial.source() + " " + Math.round(trial.sourceTime() * 1000) + " " + trial.condition();
  }

  private static List<String> digests(double[][] rows) {
    return Arrays.stream(rows)
        .map(
            row ->
                Long.toHexString(
                    Arrays.stream(row)
                        .mapToLong(Double::doubleToLongBits)
                        .reduce(
                            0,
                            (digest, bits) ->
                                Long.rotateLeft(digest + bits, 29) * 0x9E3779B97F4A7C15L)))
        .toList();
  }
}
