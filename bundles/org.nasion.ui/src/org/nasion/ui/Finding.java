package org.nasion.ui;

import org.nasion.engine.Problem;

/**
 * A line of the problems view.
 *
 * @param line in the study's text, or 0
 */
public record Finding(boolean isError, Place place, int line, String message) {
  static Finding of(Problem problem) {
    return new Finding(
        true, new Place(problem.recording(), problem.step()), problem.line(), problem.message());
  }
}
