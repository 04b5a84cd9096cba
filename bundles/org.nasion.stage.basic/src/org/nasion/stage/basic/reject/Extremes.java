package org.nasion.stage.basic.reject;

import java.util.Arrays;
import org.nasion.core.data.Block;

/** Each channel's lowest and highest value in a block; NaN if it holds one. */
record Extremes(float[] low, float[] high) {
  private static final int VALUES_PER_CHUNK = 512;

  /** Compares whole chunks at equal indices, which the compiler turns into vector code. */
  static Extremes of(Block block) {
    int channels = block.channels();
    int size = channels * Math.ceilDiv(VALUES_PER_CHUNK, channels);
    float[] low = new float[size];
    float[] high = new float[size];
    float[] chunk = new float[size];
    Arrays.fill(low, Float.POSITIVE_INFINITY);
    Arrays.fill(high, Float.NEGATIVE_INFINITY);
    float[] values = block.values();
    for (int from = 0; from < values.length; from += size) {
      int count = Math.min(size, values.length - from);
      System.arraycopy(values, from, chunk, 0, count);
      widen(low, high, chunk, count);
    }
    for (int i = channels; i < size; i++) {
      low[i % channels] = Math.min(low[i % channels], low[i]);
      high[i % channels] = Math.max(high[i % channels], high[i]);
    }
    return new Extremes(Arrays.copyOf(low, channels), Arrays.copyOf(high, channels));
  }

  private static void widen(float[] low, float[] high, float[] chunk, int count) {
    for (int i = 0; i < count; i++) {
      low[i] = Math.min(low[i], chunk[i]);
      high[i] = Math.max(high[i], chunk[i]);
    }
  }

  double range(int channel) {
    return (double) high[channel] - low[channel];
  }

  double magnitude(int channel) {
    return Math.max(high[channel], -low[channel]);
  }
}
