package org.nasion.core.device;

/** A device that delivers signals as they are recorded. */
public interface StreamDevice<S extends Record> extends Device<S> {
  /** That it cannot be reached is an {@link org.nasion.core.InputException}. */
  Feed openStreams(S settings, Bench bench);

  /** True if it follows the bench's clock at any speed, as no real amplifier can. */
  default boolean isSimulated() {
    return false;
  }
}
