package org.nasion.core.decoder;

import java.util.random.RandomGenerator;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Seeds;

/**
 * What one fit is given besides its data.
 *
 * @param seed the only source of chance that a decoder may use
 * @param cancellation throws if the run was cancelled
 */
public record Fitting(long seed, Runnable cancellation) {
  /** A fit that nobody can cancel, as in a test. */
  public static Fitting seeded(long seed) {
    return new Fitting(seed, () -> {});
  }

  /** A fit inside a stage, whose seed depends on nothing but the stage's and this identity. */
  public static Fitting in(Context context, Object... identity) {
    return new Fitting(Seeds.derive(context.seed(), identity), context::checkCancelled);
  }

  /** Random numbers, the same each time for the same identity. */
  public RandomGenerator random(Object... identity) {
    return Seeds.random(seed, identity);
  }

  /** A long fit calls this now and then. */
  public void checkCancelled() {
    cancellation.run();
  }
}
