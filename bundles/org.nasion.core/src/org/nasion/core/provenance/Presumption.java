package org.nasion.core.provenance;

import java.util.Optional;
import java.util.function.Function;

/**
 * Something that must be true for a stage's result to be right. A stage lists its presumptions; the
 * engine holds them against the provenance, the reference page prints them, and a step may overrule
 * one by its name. {@link Presumptions} has the common ones.
 *
 * @param name as a study writes it, such as "blind-to-labels"
 * @param statement what is presumed, as a clause that follows "it presumes that"
 * @param cure what the user can do where it fails, as a clause
 * @param failure says why it fails for some data, or nothing if it holds
 */
public record Presumption(
    String name,
    String statement,
    String cure,
    Response response,
    Function<Provenance, Optional<String>> failure) {

  /** What happens where it fails, and the result cannot be made right. */
  public enum Response {
    /** The description is given, and the claim's measures are empty, with a note. */
    WITHHOLD,
    /** The step is a mistake. */
    REFUSE
  }

  /** One that depends on the settings or the values, so that its stage must raise the objection. */
  public static Presumption judgedByStage(
      String name, String statement, String cure, Response response) {
    return new Presumption(name, statement, cure, response, provenance -> Optional.empty());
  }

  public Presumption withResponse(Response newResponse) {
    return new Presumption(name, statement, cure, newResponse, failure);
  }

  public Presumption withCure(String newCure) {
    return new Presumption(name, statement, newCure, response, failure);
  }

  /** The note beside a withheld value, or the message of a refusal. */
  public String objection(String why) {
    return (response == Response.WITHHOLD ? "withheld, since " : "") + why + "; " + cure;
  }
}
