package org.nasion.core.extension;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** A study with simulated recordings, on the {@code org.nasion.core.examples} extension point. */
public interface Example {
  /** The name of the study file in every example's folder. */
  String STUDY = "study.yaml";

  /**
   * Writes {@link #STUDY} and its data into an empty folder, the same bytes each time.
   *
   * @param progress takes the share that is done, from 0 to 1, and may throw to cancel
   */
  void write(Path folder, Catalog catalog, DoubleConsumer progress);
}
