package org.nasion.ui.readiness;

import java.util.Set;

/** The trials before and after alignment, and the aligned average among its surrogates. */
public final class TrialsView extends StageFiguresPart {
  @Override
  protected Set<String> stages() {
    return ReadinessPerspective.ALIGNING;
  }
}
