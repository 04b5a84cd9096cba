package org.nasion.numerics.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CentringTest {
  @Test
  void anyChoiceOfColumnsGivesThePlainSums() {
    RandomGenerator random = new SplittableRandom(1);
    for (int width = 2; width < 80; width++) {
      int[] sources =
          IntStream.range(0, width).filter(i -> i == 0 || random.nextInt(12) > 0).toArray();
      int[] targets = IntStream.range(0, width).filter(_ -> random.nextInt(12) > 0).toArray();
      float[] values = new float[2 * width];
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) random.nextGaussian();
      }
      float[] expected = values.clone();
      for (int start : new int[] {0, width}) {
        double mean =
            Arrays.stream(sources).mapToDouble(i -> values[start + i]).average().orElseThrow();
        Arrays.stream(targets).forEach(i -> expected[start + i] -= (float) mean);
      }
      new Centring(width, sources, targets).apply(values);
      assertArrayEquals(expected, values, 1e-6f);
    }
  }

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
