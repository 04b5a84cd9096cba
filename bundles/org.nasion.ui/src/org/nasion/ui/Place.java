package org.nasion.ui;

/**
 * A step of a recording.
 *
 * @param recording its id, or {@link Study#GROUP}; empty for the study as a whole
 * @param step its id; empty if there is none
 */
public record Place(String recording, String step) {
  public static final Place NOWHERE = new Place("", "");
}
