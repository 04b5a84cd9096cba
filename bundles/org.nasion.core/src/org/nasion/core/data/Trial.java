package org.nasion.core.data;

import java.util.List;

/**
 * One epoch's identity, which stays with it through rejection, alignment and pooling.
 *
 * @param slot where its {@link Epochs} keep its samples; unique among them
 * @param number its place among the recording's locking events, counted from 1
 * @param factors its condition, its file's joined factors and its event's attributes; in a group
 *     step also its recording's factors
 * @param source the file that it came from, as {@link Part#source}
 * @param time of its event, on the recording's clock
 * @param sourceTime of its event in the source file
 * @param nearby the events inside the epoch, with times from its own event
 * @param rejection why it is left out; empty if it is kept
 */
public record Trial(
    int slot,
    int number,
    Factors factors,
    String source,
    double time,
    double sourceTime,
    List<Event> nearby,
    String rejection) {
  /** The factor of an epoch that is itself an average, read from a file: its count of trials. */
  public static final String AVERAGED = "averaged-trials";

  public Trial {
    nearby = List.copyOf(nearby);
  }

  /** A trial that came from no file, as in a simulation. */
  public static Trial of(int slot, String condition) {
    return new Trial(
        slot, slot + 1, Factors.of(Factors.CONDITION, condition), "", slot, slot, List.of(), "");
  }

  public String condition() {
    return factors.get(Factors.CONDITION);
  }

  /** How many trials this epoch stands for: 1, unless it came from a file of averages. */
  public int count() {
    String stated = factors.get(AVERAGED);
    return stated.matches("\\d{1,9}") ? Integer.parseInt(stated) : 1;
  }

  public boolean isKept() {
    return rejection.isEmpty();
  }

  /** Rejected for this reason, or kept again if it is empty. */
  public Trial withRejection(String reason) {
    return new Trial(slot, number, factors, source, time, sourceTime, nearby, reason);
  }

  public Trial withFactors(Factors newFactors) {
    return new Trial(slot, number, newFactors, source, time, sourceTime, nearby, rejection);
  }

  public Trial withNearby(List<Event> events) {
    return new Trial(slot, number, factors, source, time, sourceTime, events, rejection);
  }

  public Trial inSlot(int newSlot) {
    return new Trial(newSlot, number, factors, source, time, sourceTime, nearby, rejection);
  }
}
