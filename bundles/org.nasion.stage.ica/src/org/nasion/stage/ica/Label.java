package org.nasion.stage.ica;

import org.nasion.core.Names;

/**
 * The kinds of artefact that a component can be proposed as; of two that both score, the earlier is
 * proposed.
 */
public enum Label {
  MAINS,
  BLINK,
  LATERAL_EYE,
  HEART,
  MUSCLE,
  SINGLE_CHANNEL;

  /** As study files spell it. */
  @Override
  public String toString() {
    return Names.dashed(name());
  }
}
