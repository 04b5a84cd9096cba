package org.nasion.core.format;

import java.util.Locale;
import java.util.regex.Pattern;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;

/**
 * A unit as a file spells it, brought to the one used here: voltages become µV, and others stay.
 *
 * @param name empty if the file states none
 * @param factor what a stored value is multiplied by
 */
public record StoredUnit(String name, double factor) {
  /**
   * Micro as u, as either Greek letter, and as UTF-8, Shift JIS or DOS bytes read as Windows text.
   */
  private static final Pattern MICRO =
      Pattern.compile(
          "^(?:u|\u03bc|\u039c|\u00c2\u00b5|\u00ce\u00bc|[\u0083\u0192]\u00ca|\u00e6|\ufffd|\\?)(?=[VvSM]$)");

  public static StoredUnit of(String written) {
    String unit = MICRO.matcher(written.strip()).replaceFirst("µ");
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("[- ]?volts?$", "v")) {
      case "µv", "uv", "microv", "muv", "mcv", "mkv", "мкв" -> new StoredUnit(Channel.MICROVOLT, 1);
      case "nv", "nanov" -> new StoredUnit(Channel.MICROVOLT, 1e-3);
      case "mv", "milliv", "мв" -> new StoredUnit(Channel.MICROVOLT, 1e3);
      case "v" -> new StoredUnit(Channel.MICROVOLT, 1e6);
      case "n/a", "na", "none", "unknown", "-", "?" -> new StoredUnit("", 1);
      default -> new StoredUnit(unit, 1);
    };
  }

  public boolean isVoltage() {
    return name.equals(Channel.MICROVOLT);
  }

  /** A channel in this unit, whose type follows from its name. */
  public Channel channel(String channelName) {
    return Channel.of(channelName, ChannelType.guess(channelName, name), name);
  }
}
