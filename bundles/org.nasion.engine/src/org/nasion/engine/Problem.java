package org.nasion.engine;

import java.nio.file.Path;

/**
 * Something that keeps a study, or one of its recordings, from running.
 *
 * @param line in the study file, counted from 1; 0 for the study as a whole
 * @param step the id of the step at fault, or empty
 * @param recording the id of the one recording that fails; empty if it is the study's mistake
 */
public record Problem(int line, String step, String recording, String message) {
  /** True if nothing can run until it is mended. */
  public boolean stopsStudy() {
    return recording.isEmpty();
  }

  /** As a terminal shows it: {@code study.yaml:7: …}. */
  public String describe(Path study) {
    return study
        + (line > 0 ? ":" + line : "")
        + ": "
        + (recording.isEmpty() ? "" : recording + ": ")
        + message;
  }
}
