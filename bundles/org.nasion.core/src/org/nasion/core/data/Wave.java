package org.nasion.core.data;

import org.jspecify.annotations.Nullable;

/**
 * One average. Its blocks are shared, so copy them before changing them.
 *
 * @param factors its condition, and whatever else sets it apart from the other waves
 * @param count the trials in it, or in a grand average the waves
 * @param error the standard error of the mean, where it is known
 * @param missing why there is no average, whose values are then NaN; empty if there is one
 */
public record Wave(Factors factors, int count, Block mean, @Nullable Block error, String missing) {
  public String condition() {
    return factors.get(Factors.CONDITION);
  }

  public boolean exists() {
    return missing.isEmpty();
  }

  public Wave withFactors(Factors newFactors) {
    return new Wave(newFactors, count, mean, error, missing);
  }

  public Wave withValues(Block newMean, @Nullable Block newError) {
    return new Wave(factors, count, newMean, newError, missing);
  }
}
