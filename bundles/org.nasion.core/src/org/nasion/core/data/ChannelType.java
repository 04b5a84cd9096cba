package org.nasion.core.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.nasion.core.Names;

/** What a channel measures. */
public enum ChannelType {
  EEG,
  EOG,
  EMG,
  ECG,
  /** Codes or cue pulses. */
  TRIGGER,
  /** Light intensity at one wavelength. */
  LIGHT,
  OPTICAL_DENSITY,
  HBO,
  HBR,
  HBT,
  MISC;

  /** True of the channels that stages act on unless told otherwise. */
  public boolean isBrain() {
    return this == EEG || isOptical();
  }

  public boolean isOptical() {
    return this == LIGHT || this == OPTICAL_DENSITY || this == HBO || this == HBR || this == HBT;
  }

  /**
   * The type that a name and a unit suggest, for files that state none. A voltage whose name says
   * nothing else is EEG here; reading a file then asks for evidence of that.
   */
  public static ChannelType guess(String name, String unit) {
    return ChannelWords.typeOf(name).orElse(unit.equals(Channel.MICROVOLT) ? EEG : MISC);
  }

  /**
   * The type that a file means by a word such as HEOG, STIM or Accelerometer; none if it is
   * unknown.
   */
  public static Optional<ChannelType> stated(String word) {
    String name =
        word.strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^EXG$", "EEG")
            .replaceFirst("^(INTENSITY|FNIRS_CW_AMPLITUDE)$", "LIGHT")
            .replaceFirst("^(D?OD|OPTICAL ?DENSITY|FNIRS_OD)$", "OPTICAL_DENSITY");
    return Arrays.stream(values())
        .filter(type -> type.name().equals(name))
        .findFirst()
        .or(() -> ChannelWords.typeOf(word));
  }

  /** As study files spell it. */
  @Override
  public String toString() {
    return Names.dashed(name());
  }
}
