package org.nasion.numerics.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.nasion.numerics.spectrum.Convolution;
import org.nasion.numerics.spectrum.Fft;

/** A long filter applied through the spectrum, to two sets of channels in each transform. */
final class OverlapSave {
  /** Longer transforms take one pair of channels at a time, to save memory. */
  private static final int LONGEST_SIDE_BY_SIDE = 1 << 14;

  private record Workspace(Convolution convolution, double[] re, double[] im) {}

  private final double[] taps;
  private final int channels;
  private final int size;
  private final int width;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  OverlapSave(double[] taps, int channels, long length) {
    this.taps = taps;
    this.channels = channels;
    // Powers of four are the quickest, and at least two thirds of a transform should be new
    // samples.
    int wanted = 1024;
    while (wanted < 3 * taps.length && wanted < LONGEST_SIDE_BY_SIDE) {
      wanted *= 4;
    }
    wanted =
        Math.max(
            wanted,
            Integer.highestOneBit(taps.length) * (taps.length < LONGEST_SIDE_BY_SIDE ? 4 : 3));
    size = Fft.fastLength((int) Math.min(wanted, length + taps.length));
    width = size <= LONGEST_SIDE_BY_SIDE && channels > 2 ? Fft.fastWidth(1) : 1;
  }

  int tileLength() {
    return size - taps.length + 1;
  }

  /** Gives the {@code count} samples that the taps cover in full. */
  float[] filter(float[] values, int count) {
    Workspace work =
        Objects.requireNonNullElseGet(
            idle.poll(),
            () ->
                new Workspace(
                    new Convolution(Arrays.copyOf(taps, size), new double[size], width),
                    new double[size * width],
                    new double[size * width]));
    float[] result = new float[count * channels];
    for (int first = 0; first < channels; first += 2 * width) {
      load(values, first, work.re);
      load(values, first + width, work.im);
      work.convolution.apply(work.re, work.im);
      store(work.re, first, result);
      store(work.im, first + width, result);
    }
    idle.add(work);
    return result;
  }

  private void load(float[] values, int first, double[] to) {
    int lanes = Math.min(width, channels - first);
    Arrays.fill(to, lanes == width ? values.length / channels * width : 0, to.length, 0);
    for (int from = first, at = 0;
        from < values.length && lanes > 0;
        from += channels, at += width) {
      for (int lane = 0; lane < lanes; lane++) {
        to[at + lane] = values[from + lane];
      }
    }
  }

  private void store(double[] from, int first, float[] result) {
    int lanes = Math.min(width, channels - first);
    for (int to = first, at = (taps.length - 1) * width;
        to < result.length && lanes > 0;
        to += channels, at += width) {
      for (int lane = 0; lane < lanes; lane++) {
        result[to + lane] = (float) from[at + lane];
      }
    }
  }
}
