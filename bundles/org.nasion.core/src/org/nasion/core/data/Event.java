package org.nasion.core.data;

import org.nasion.core.Numbers;

/**
 * Something that happened at a time on the recording's clock.
 *
 * @param attributes what else is known of it, such as the columns of a behavioural log; they become
 *     factors of its trial
 */
public record Event(double time, double duration, String label, Factors attributes) {
  private static final String CODE = "event-value";

  public static Event of(double time, String label) {
    return new Event(time, 0, label, Factors.NONE);
  }

  /**
   * The trigger code behind a label that is a word, as BIDS keeps it in the column value; empty if
   * there is none.
   */
  public String code() {
    return attributes.has(CODE) && Double.isNaN(Numbers.parse(label)) ? attributes.get(CODE) : "";
  }

  boolean hasCode(String wanted) {
    return Numbers.parse(code()) == Numbers.parse(wanted);
  }

  public Event at(double newTime) {
    return new Event(newTime, duration, label, attributes);
  }

  public Event withLabel(String newLabel) {
    return new Event(time, duration, newLabel, attributes);
  }

  public Event withAttributes(Factors more) {
    return new Event(time, duration, label, attributes.with(more));
  }
}
