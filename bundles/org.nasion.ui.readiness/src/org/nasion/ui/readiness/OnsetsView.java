package org.nasion.ui.readiness;

import java.util.Set;

/** The onsets on the curve, with each method's lines and intervals. */
public final class OnsetsView extends StageFiguresPart {
  @Override
  protected Set<String> stages() {
    return Set.of("rp-onsets");
  }
}
