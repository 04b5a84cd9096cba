package org.nasion.format.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.format.StoredUnit;

/**
 * What a column, or with channels in rows a row, is called.
 *
 * @param unit as written; empty if none is
 */
record Heading(String name, String unit) {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.*?)[ _]*(?:\\[([^\\[\\]]*)]|[(\\uff08]([^()\\d]*)[)\\uff09])|(.+?)(?:[ _]| ?/ ?(?=.V))(m?s|[uµμmn]V)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)((lsl|unix|utc)[ _]?)?(time[ _]?(stamps?)?s?|tempo|zeit|temps|tiempo|t|sec(ond)?s?|ms|date ?time)(:.*)?");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)(sample|frame|row|pack(et|age))s?[ _]?(index|number|num|no\\.?|nr\\.?|#)?|index|counter|n|#|campione|not used|unnamed: \\d+");
  private static final Pattern MARKER =
      Pattern.compile(
          "(?i)(markers?|events?|eventi|evento|annotations?|labels?|tags?|comments?)[ _]?(\\d*|channel|id|code|value|name)");
  private static final Pattern CODES =
      Pattern.compile("(?i)(trig(ger)?s?|trg|ttl|status|stim(ulus)?)[ _]?\\d*");

  private static final Pattern WITH_RATE = Pattern.compile("(?i)time:([1-9]\\d*(?:\\.\\d+)?)Hz");

  /** From a cell such as "Cz", "Cz (mV)" or "time_ms". */
  static Heading of(String cell) {
    Matcher parts = WITH_UNIT.matcher(cell);
    if (!parts.matches()) {
      return new Heading(cell, "");
    }
    return parts.group(4) != null
        ? new Heading(parts.group(4), parts.group(5))
        : new Heading(
            parts.group(1), (parts.group(2) != null ? parts.group(2) : parts.group(3)).strip());
  }

  boolean isTime() {
    return TIME.matcher(name).matches();
  }

  /** The rate in a heading such as OpenViBE's "Time:512Hz". */
  OptionalDouble rate() {
    Matcher rate = WITH_RATE.matcher(name);
    return rate.matches()
        ? OptionalDouble.of(Numbers.parse(rate.group(1)))
        : OptionalDouble.empty();
  }

  boolean isCounter() {
    return COUNTER.matcher(name).matches();
  }

  boolean isMarker() {
    return MARKER.matcher(name).matches();
  }

  boolean isTrigger() {
    return CODES.matcher(name).matches();
  }

  /** The seconds in one unit of a column of times; NaN if its heading does not say. */
  double seconds() {
    return switch ((unit.isEmpty() ? name : unit).toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "milliseconds" -> 1e-3;
      case "us", "µs", "\u03bcs", "microseconds" -> 1e-6;
      case "min" -> 60;
      default -> Double.NaN;
    };
  }

  /**
   * With no unit of its own, a channel that could be an electrode takes the table's, or else µV.
   */
  StoredUnit storedUnit(String ofTable) {
    if (!unit.isEmpty()) {
      return StoredUnit.of(unit);
    }
    ChannelType type = ChannelType.guess(name, Channel.MICROVOLT);
    return StoredUnit.of(
        type == ChannelType.MISC || isTrigger()
            ? ""
            : ofTable.isEmpty() ? Channel.MICROVOLT : ofTable);
  }

  Channel channel(String unitOfTable) {
    return storedUnit(unitOfTable).channel(name);
  }
}
