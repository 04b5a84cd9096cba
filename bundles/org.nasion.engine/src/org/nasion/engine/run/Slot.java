package org.nasion.engine.run;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import org.nasion.core.stage.Result;
import org.nasion.engine.cache.StepRecord;

/**
 * What an evaluation knows of one step. It is locked while its step runs. A step waits only for
 * earlier ones, so no two wait for each other.
 */
final class Slot {
  @Nullable StepRecord record;
  @Nullable Result live;
  SoftReference<Result> resting = new SoftReference<>(null);
  boolean computed;

  /** True once its record has given up all data but the table. */
  boolean trimmed;

  boolean replayed;
}
