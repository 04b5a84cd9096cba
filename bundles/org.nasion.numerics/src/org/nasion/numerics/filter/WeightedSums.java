package org.nasion.numerics.filter;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Weighted sums of neighbouring samples of a block, in double precision, across its channels. */
final class WeightedSums {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int channels;
  private final double[] values;
  private final double[] sums;

  /** A vector may run on into the next sample, whose lanes are ignored. */
  WeightedSums(float[] block, int channels) {
    this.channels = channels;
    values = new double[block.length + 2 * LANES];
    for (int i = 0; i < block.length; i++) {
      values[i] = block[i];
    }
    sums = new double[channels + 2 * LANES];
  }

  /** Sums the samples from {@code first} on into one sample of the result. */
  void write(int first, double[] weights, float[] result, int sample) {
    for (int channel = 0; channel < channels; channel += 2 * LANES) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = DoubleVector.zero(SPECIES);
      for (int k = 0, at = first * channels + channel; k < weights.length; k++, at += channels) {
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k]);
        left = DoubleVector.fromArray(SPECIES, values, at).mul(weight).add(left);
        right = DoubleVector.fromArray(SPECIES, values, at + LANES).mul(weight).add(right);
      }
      left.intoArray(sums, channel);
      right.intoArray(sums, channel + LANES);
    }
    for (int channel = 0; channel < channels; channel++) {
      result[sample * channels + channel] = (float) sums[channel];
    }
  }
}
