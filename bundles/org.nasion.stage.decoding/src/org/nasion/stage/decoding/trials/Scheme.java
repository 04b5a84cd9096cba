package org.nasion.stage.decoding.trials;

import org.jspecify.annotations.Nullable;
import org.nasion.core.Numbers;

/**
 * How trials are divided.
 *
 * @param leaveOut a factor, each of whose levels is tested in turn; it wins over the kind
 */
public record Scheme(
    Kind kind, int folds, int repeats, double testShare, @Nullable String leaveOut) {
  /** The ways that need no factor. */
  public enum Kind {
    FOLDS,
    HOLD_OUT,
    IN_ORDER
  }

  /**
   * With no number of repeats, folds are made once and a hold-out is repeated as often as is usual.
   */
  public static Scheme of(
      Kind kind,
      int folds,
      @Nullable Integer repeats,
      int usualRepeats,
      double testShare,
      @Nullable String leaveOut) {
    return new Scheme(
        kind,
        folds,
        repeats != null ? repeats : kind == Kind.HOLD_OUT ? usualRepeats : 1,
        testShare,
        leaveOut);
  }

  /** True if the splits are drawn by chance. */
  public boolean isRandom() {
    return leaveOut == null && kind != Kind.IN_ORDER;
  }

  /** For a methods sentence. */
  public String describe() {
    String percent = Numbers.brief(100 * testShare) + "%";
    return leaveOut != null
        ? "leaving out one " + leaveOut + " at a time"
        : switch (kind) {
          case FOLDS ->
              "stratified "
                  + folds
                  + "-fold cross-validation"
                  + (repeats > 1 ? ", repeated " + repeats + " times" : "");
          case HOLD_OUT ->
              Numbers.count(repeats, "stratified split")
                  + " that held out "
                  + percent
                  + " of the trials";
          case IN_ORDER -> "testing on the last " + percent + " of the trials in time";
        };
  }
}
