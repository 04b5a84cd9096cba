package org.nasion.core.stage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nasion.core.data.Factors;
import org.nasion.core.extension.Catalog;

/**
 * A stage whose folder needs files that tell of all the recordings, such as a list of people. They
 * are made anew at the end of each whole run, whether the step was computed, taken from the cache
 * or run on a cluster.
 *
 * @param <S> the stage's settings
 */
public interface Gathering<S extends Record> {
  /**
   * What a step wrote for one recording, or for the group.
   *
   * @param files as paths from the step's folder, with forward slashes
   */
  record Written(Factors factors, Set<String> files) {}

  /**
   * A step in a whole run.
   *
   * @param title the study's
   * @param version Nasion's
   * @param upstream the stages that made the step's input, earliest first
   * @param written for each recording that got through the step and has files; never empty
   */
  record Outcome(String title, String version, List<String> upstream, List<Written> written) {}

  /** The text of each file, by its path from the step's folder. */
  Map<String, String> gather(S settings, Outcome outcome, Catalog catalog);
}
