package org.nasion.stage.readiness.onset;

import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.settings.Setting;

/**
 * The constants of the onset methods; the defaults are those of Cardinali (2019), for epochs around
 * a movement.
 */
public record OnsetRules(
    @Setting(help = "Where the peak is sought.", unit = "s", byDefault = "[-0.5 s, 0.5 s]")
        Window peak,
    @Setting(
            help =
                "Where an early onset is plausible. For an LRP it may come until the margin before the peak.",
            unit = "s",
            byDefault = "[-3 s, -0.8 s]")
        Window early,
    @Setting(help = "Where a late onset is plausible.", unit = "s", byDefault = "[-1 s, 0 s]")
        Window late,
    @Setting(
            help = "Where the segmented method's early slope may end.",
            unit = "s",
            byDefault = "[-0.65 s, -0.3 s]")
        Window slopeEnd,
    @Setting(
            help = "The least time between the early onset, a break point and the peak.",
            unit = "s",
            byDefault = "250 ms",
            positive = true)
        double margin,
    @Setting(
            help = "The criterion, as a share of the peak.",
            byDefault = "0.2",
            positive = true,
            max = 1)
        double fraction,
    @Setting(
            help =
                "A fixed criterion instead: its distance from the baseline, as a plain number in the channel's unit.",
            byDefault = "none",
            positive = true)
        @Nullable Double level,
    @Setting(
            help = "The baseline method's threshold, in standard deviations of the baseline.",
            byDefault = "2.5",
            positive = true)
        double deviations,
    @Setting(
            help = "How long the curve must stay beyond that threshold.",
            unit = "s",
            byDefault = "50 ms",
            min = 0)
        double hold,
    @Setting(
            help =
                "Masaki's method stops when its stretch has grown this much without a lower error.",
            unit = "s",
            byDefault = "250 ms",
            positive = true)
        double patience,
    @Setting(
            help =
                "The pieces of the joint line; by default 3 for an RP, and 2 for an LRP, which often has one slope.",
            byDefault = "none",
            min = 2,
            max = 3)
        @Nullable Integer pieces,
    @Setting(
            help =
                "The largest peak-p at which onsets are sought. With 1 every method answers, even in noise, as it was published.",
            byDefault = "0.05",
            positive = true,
            max = 1)
        double alpha) {

  /** Refuses epochs in which the peak cannot be sought. */
  public void check(TimeAxis times) {
    if (times.index(peak.start()) < 2
        || times.index(peak.end()) >= times.length()
        || times.index(early.end()) < 2) {
      throw InputException.inSetting(
          "rules",
          "the epochs run from "
              + times.window()
              + ", but the peak is sought from "
              + peak
              + " and the early onset from "
              + early
              + "; cut longer epochs, or set peak and early under rules");
    }
  }
}
