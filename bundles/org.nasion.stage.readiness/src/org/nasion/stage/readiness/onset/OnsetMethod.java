package org.nasion.stage.readiness.onset;

import org.nasion.core.Names;

/** A way of finding the early onset. */
public enum OnsetMethod {
  JOINT,
  CRITERION,
  BASELINE,
  MASAKI,
  SEGMENTED;

  /** As study files spell it. */
  @Override
  public String toString() {
    return Names.dashed(name());
  }
}
