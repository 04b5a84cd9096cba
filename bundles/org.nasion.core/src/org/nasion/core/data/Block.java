package org.nasion.core.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Samples in memory, with the channels of one instant side by side, so that vector code runs across
 * channels: the value of a channel at a sample is {@code values[sample * channels + channel]}.
 * Whoever reads a block from a signal owns it and may change it.
 */
public record Block(int channels, int length, float[] values) {
  public Block {
    if (values.length != (long) channels * length) {
      throw new IllegalArgumentException(
          values.length + " values for " + channels + " channels of " + length + " samples");
    }
  }

  /** A block of zeros. */
  public Block(int channels, int length) {
    this(channels, length, new float[Math.multiplyExact(channels, length)]);
  }

  /** From one array for each channel. */
  public static Block ofChannels(double[]... rows) {
    Block block = new Block(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int channel = 0; channel < rows.length; channel++) {
      block.setChannel(channel, rows[channel]);
    }
    return block;
  }

  /** A block in which no value exists. */
  public static Block missing(int channels, int length) {
    Block block = new Block(channels, length);
    Arrays.fill(block.values, Float.NaN);
    return block;
  }

  public float get(int channel, int sample) {
    return values[sample * channels + channel];
  }

  public void set(int channel, int sample, double value) {
    values[sample * channels + channel] = (float) value;
  }

  /** A copy of one channel. */
  public double[] channel(int channel) {
    double[] row = new double[length];
    for (int sample = 0; sample < length; sample++) {
      row[sample] = values[sample * channels + channel];
    }
    return row;
  }

  /** True if no sample of a channel exists. */
  public boolean lacks(int channel) {
    return IntStream.range(0, length).allMatch(sample -> Float.isNaN(get(channel, sample)));
  }

  public void setChannel(int channel, double[] row) {
    for (int sample = 0; sample < length; sample++) {
      values[sample * channels + channel] = (float) row[sample];
    }
  }

  /** A copy of each channel. */
  public double[][] toChannels() {
    return IntStream.range(0, channels).mapToObj(this::channel).toArray(double[][]::new);
  }

  public Block copy() {
    return new Block(channels, length, values.clone());
  }

  /** A copy of some samples. */
  public Block slice(int start, int count) {
    Objects.checkFromIndexSize(start, count, length);
    return new Block(
        channels, count, Arrays.copyOfRange(values, start * channels, (start + count) * channels));
  }

  /** A copy of some channels. */
  public Block pick(int[] indices) {
    Block picked = new Block(indices.length, length);
    for (int sample = 0; sample < length; sample++) {
      for (int i = 0; i < indices.length; i++) {
        picked.values[sample * indices.length + i] = values[sample * channels + indices[i]];
      }
    }
    return picked;
  }

  /**
   * Overwrites {@code count} samples from {@code at} on with the other block's from {@code from}
   * on.
   */
  public void paste(int at, Block other, int from, int count) {
    System.arraycopy(other.values, from * channels, values, at * channels, count * channels);
  }
}
