package org.nasion.core.run;

import java.util.List;
import org.nasion.core.data.Factors;

/**
 * What became of one recording.
 *
 * @param id unique in the study, and safe as a file's name
 * @param sources its files, from the data folder
 * @param notes what reading, joining and edits repaired, assumed or changed
 * @param steps those that were done
 * @param failure why the rest were not; empty if all is well
 */
public record RecordingOutcome(
    String id,
    Factors factors,
    List<String> sources,
    List<String> notes,
    List<StepOutcome> steps,
    String failure) {
  public boolean failed() {
    return !failure.isEmpty();
  }
}
