package org.nasion.engine.audit;

import org.nasion.core.Names;

/** The ways in which an audit runs a study again. All but the first are run once. */
public enum Question {
  /** With the thing under test made meaningless. */
  FALSE_FINDINGS(""),
  /** With each trial's place in the recording instead of its signal. */
  FROM_ORDER("the order of the trials alone"),
  /** With each epoch cut one epoch's length earlier. */
  FROM_BEFORE("the signal before the epochs"),
  /** With the eye, muscle and other channels in the place of the brain channels. */
  FROM_OTHER_CHANNELS("the channels that are no brain signal");

  private final String source;

  Question(String source) {
    this.source = source;
  }

  /** What a control's result comes from, for a sentence. */
  public String source() {
    return source;
  }

  /** As the table of an audit names it. */
  public String measure() {
    return Names.dashed(name());
  }
}
