package org.nasion.core.stage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Derives seeds from identities, so that no result depends on the order in which tasks run. */
public final class Seeds {
  private Seeds() {}

  /** A seed for the task whose identity is the text of these parts. */
  public static long derive(long seed, Object... identity) {
    long state = mixed(seed);
    for (Object part : identity) {
      for (char letter : (part + "\0").toCharArray()) {
        state = mixed(state + letter);
      }
    }
    return state;
  }

  public static RandomGenerator random(long seed, Object... identity) {
    return new SplittableRandom(derive(seed, identity));
  }

  private static long mixed(long state) {
    return new SplittableRandom(state).nextLong();
  }
}
