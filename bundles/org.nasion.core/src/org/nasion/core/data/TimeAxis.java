package org.nasion.core.data;

import java.util.stream.IntStream;
import org.nasion.core.InputException;

/**
 * The sample grid of an epoch.
 *
 * @param first the first sample's distance from the event, in samples; negative before it
 */
public record TimeAxis(double rate, int first, int length) {
  /** Indices of an epoch's samples; {@code end} is one past the last. */
  public record Range(int start, int end) {
    public int length() {
      return end - start;
    }
  }

  /** The one rounding rule: the nearest sample, and of two that are as near, the even one. */
  public static long nearest(double seconds, double rate) {
    return (long) Math.rint(seconds * rate);
  }

  /** The grid whose ends are the samples nearest to the window's. */
  public static TimeAxis of(Window window, double rate) {
    long first = nearest(window.start(), rate);
    return new TimeAxis(
        rate, Math.toIntExact(first), Math.toIntExact(nearest(window.end(), rate) - first + 1));
  }

  /** Seconds from the event; the index may lie between samples. */
  public double time(double index) {
    return (first + index) / rate;
  }

  public double[] toArray() {
    return IntStream.range(0, length).mapToDouble(this::time).toArray();
  }

  public Window window() {
    return new Window(time(0), time(length - 1));
  }

  /** The nearest sample, which may lie outside the epoch. */
  public int index(double time) {
    return Math.clamp(nearest(time, rate) - first, Integer.MIN_VALUE / 2, Integer.MAX_VALUE / 2);
  }

  /** The samples of a window; one that leaves the epoch is refused as a fault of that setting. */
  public Range range(Window window, String setting) {
    int start = index(window.start());
    int last = index(window.end());
    if (start < 0 || last >= length) {
      throw InputException.inSetting(
          setting,
          setting
              + " "
              + window
              + " does not lie inside the epochs, which run from "
              + window()
              + "; move it, or cut longer epochs");
    }
    return new Range(start, last + 1);
  }
}
