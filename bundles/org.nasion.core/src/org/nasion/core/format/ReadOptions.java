package org.nasion.core.format;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nasion.core.settings.Setting;

/** What a reader may need to be told: a study's {@code read}. */
public record ReadOptions(
    @Setting(
            help = "The sampling rate, for files that state none.",
            unit = "Hz",
            byDefault = "none",
            positive = true)
        @Nullable Double rate,
    @Setting(help = "In a text table, each row is a channel.", byDefault = "false")
        boolean channelsInRows,
    @Setting(
            help = "How late each named stream is; its times are moved back by as much.",
            unit = "s",
            byDefault = "{}")
        Map<String, Double> delays,
    @Setting(
            help = "What voltages are multiplied by, for a file that misstates their unit.",
            byDefault = "1",
            positive = true)
        double scale) {
  public static final ReadOptions NONE = new ReadOptions(null, false, Map.of());

  /** With voltages as the file states them. */
  public ReadOptions(@Nullable Double rate, boolean channelsInRows, Map<String, Double> delays) {
    this(rate, channelsInRows, delays, 1);
  }
}
