package org.nasion.core.stage;

import org.nasion.core.data.Data;
import org.nasion.core.settings.Configurable;

/**
 * One step of an analysis, on the {@code org.nasion.core.stages} extension point. Its class carries
 * {@link org.nasion.core.extension.About} and {@link Flow}, and has no state: one instance serves
 * many recordings at once. It never changes its input.
 *
 * @param <S> its settings
 * @param <I> what it takes; {@code Signal} stands for a recording, epochs or averages
 */
public interface Stage<S extends Record, I extends Data> extends Configurable<S> {
  /** Computes. Wrong input is an {@link org.nasion.core.InputException}. */
  Result run(S settings, I input, Context context);

  /**
   * Checks the settings against the input and outlines the output, without reading a sample. The
   * input has its channels, rate and times, but may lack trials, waves, rows and detected events. A
   * kind of data that the result leaves out is unknown, and the steps that take it are checked when
   * they run.
   */
  default Result describe(S settings, I input, Context context) {
    return Result.of();
  }

  /** False if a sample of the output can depend on signal from after its trial's end. */
  default boolean isCausal(S settings) {
    return true;
  }
}
