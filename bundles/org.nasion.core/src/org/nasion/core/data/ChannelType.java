package org.nasion.core.data;

import java.util.regex.Pattern;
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

  private static final Pattern EYE = Pattern.compile(".*eog.*|[lr]oc|eye.*");
  private static final Pattern MUSCLE = Pattern.compile(".*emg.*|pulsante");
  private static final Pattern HEART = Pattern.compile(".*e[ck]g.*");
  private static final Pattern CODES =
      Pattern.compile("status|trig.*|sti(m.*|\\d+)|marker.*|labjack|events?");
  private static final Pattern OTHER =
      Pattern.compile("(acc|gyro|resp|gsr|eda|temp|aux|misc|exg|erg|photo|pulse|ppg|pleth).*");

  /** True of the channels that stages act on unless told otherwise. */
  public boolean isBrain() {
    return this == EEG || isOptical();
  }

  public boolean isOptical() {
    return this == LIGHT || this == OPTICAL_DENSITY || this == HBO || this == HBR || this == HBT;
  }

  /** The type that a name and a unit suggest, for files that state none. */
  public static ChannelType guess(String name, String unit) {
    String key = Names.channelKey(name);
    if (EYE.matcher(key).matches()) {
      return EOG;
    } else if (MUSCLE.matcher(key).matches()) {
      return EMG;
    } else if (HEART.matcher(key).matches()) {
      return ECG;
    } else if (CODES.matcher(key).matches()) {
      return TRIGGER;
    }
    return unit.equals(Channel.MICROVOLT) && !OTHER.matcher(key).matches() ? EEG : MISC;
  }

  /** As study files spell it. */
  @Override
  public String toString() {
    return Names.dashed(name());
  }
}
