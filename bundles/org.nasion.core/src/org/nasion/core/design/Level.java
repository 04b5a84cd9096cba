package org.nasion.core.design;

/** What a unit of a {@link Design} can be, from the smallest to the largest. */
public enum Level {
  /** One trial, or one row of a table. */
  TRIAL("trial", "trials"),
  /** Trials that share samples, are copies, or were tied together by the caller. */
  RELATED("set of related trials", "sets of related trials"),
  /** Neighbours of one class, or one level of a factor named block. */
  BLOCK("block", "blocks"),
  /** A file, or the part of it that has one level of a factor named run. */
  RUN("run", "runs"),
  /** One level of a factor named session, ses, day, date or visit, in one person. */
  DAY("session", "sessions"),
  PERSON("person", "people");

  private final String singular;
  private final String plural;

  Level(String singular, String plural) {
    this.singular = singular;
    this.plural = plural;
  }

  /** For a sentence: "person". */
  public String singular() {
    return singular;
  }

  /** For a sentence: "people". */
  public String plural() {
    return plural;
  }

  /** For a sentence: "1 person", "16 people". */
  public String counted(int count) {
    return count + " " + (count == 1 ? singular : plural);
  }
}
