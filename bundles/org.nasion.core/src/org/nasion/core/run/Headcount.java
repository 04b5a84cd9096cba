package org.nasion.core.run;

import java.util.List;

/**
 * Who was analysed, and what the steps counted in them.
 *
 * @param people how many; 0 if the study does not tell people apart, so that recordings count
 */
public record Headcount(int people, List<Range> ranges) {
  public static final Headcount NONE = new Headcount(0, List.of());

  /**
   * One count over the people.
   *
   * @param step its id; "read" for what was decided by eye before any step
   * @param what the words that follow "the number of"
   */
  public record Range(String step, String what, double mean, double least, double most) {}
}
