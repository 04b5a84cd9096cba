package org.nasion.core.extension;

import java.nio.file.Path;
import org.nasion.core.InputException;

/**
 * Another place to run a study, named by {@code nasion run --on}, on the {@code
 * org.nasion.core.runners} extension point. Its options are fields with picocli's annotations.
 */
public interface Runner {
  /**
   * What {@code nasion run} was asked for.
   *
   * @param jobs the processors for each task
   * @param report false if no report is wanted
   */
  record Job(Path study, Path data, Path out, int jobs, boolean report) {}

  /** Gives the exit status that a local run would. */
  int run(Job job, Terminal terminal);

  /** As {@link #run}, for {@code nasion audit} with so many runs. */
  default int audit(Job job, int runs, Terminal terminal) {
    throw new InputException(
        "that place cannot run an audit; leave out --on, or start each part there with --part");
  }
}
