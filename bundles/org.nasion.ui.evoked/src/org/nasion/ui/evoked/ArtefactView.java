package org.nasion.ui.evoked;

import java.util.Set;

/** The stimulus artefact before and after its repair, whose extent is dragged. */
public final class ArtefactView extends WindowPart {
  @Override
  protected Set<String> stages() {
    return Set.of("repair-stimulus");
  }

  @Override
  String whenNotDrawn() {
    return "No stimulus lies far enough inside this recording to be drawn. Check the step's events.";
  }
}
