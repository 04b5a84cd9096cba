package org.nasion.numerics.kernel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FiniteTest {
  @Test
  void aValueThatIsNotFiniteIsFoundAnywhere() {
    for (int at = 0; at < 5003; at += 61) {
      float[] values = new float[5003];
      Arrays.fill(values, Float.MAX_VALUE);
      assertTrue(Finite.all(values));
      values[at] = at % 2 == 0 ? Float.NaN : Float.NEGATIVE_INFINITY;
      assertFalse(Finite.all(values));
    }
  }
}
