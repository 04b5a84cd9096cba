package org.nasion.stage.bins;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.Window;

/**
 * One pair of braces in a bin's descriptor.
 *
 * @param codes ranges, both ends included
 * @param time how long before or after the locking event, in ms; null for the very next event
 * @param tests what the event's flags must be
 * @param writes what they become if the whole bin matches
 * @param reaction the name under which the time from the locking event is recorded, or empty
 */
record Item(
    List<Codes> codes,
    boolean negated,
    @Nullable Window time,
    List<Flags> tests,
    List<Flags> writes,
    String reaction) {
  record Codes(int low, int high) {}

  /**
   * Some of an event's 16 flags.
   *
   * @param mask those that are spoken of
   */
  record Flags(int mask, int bits, boolean negated) {
    boolean holdIn(int flags) {
      return (flags & mask) == bits != negated;
    }

    int writtenTo(int flags) {
      return flags & ~mask | bits;
    }
  }

  boolean lists(int code) {
    return codes.stream().anyMatch(range -> code >= range.low() && code <= range.high());
  }

  boolean allows(int flags) {
    return tests.stream().allMatch(test -> test.holdIn(flags));
  }
}
