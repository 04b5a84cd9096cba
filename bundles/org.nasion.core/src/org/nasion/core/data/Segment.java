package org.nasion.core.data;

/**
 * An unbroken stretch of a stream.
 *
 * @param first the index of its first sample in the stream
 * @param start the time of that sample on the recording's clock
 * @param rate samples for each second of that clock, which may differ a little from the nominal
 *     rate
 */
public record Segment(long first, long count, double start, double rate) {
  /** The index after its last sample. */
  public long limit() {
    return first + count;
  }

  /** The time at which one more sample would come. */
  public double end() {
    return timeOf(limit());
  }

  public double timeOf(long sample) {
    return start + (sample - first) / rate;
  }

  /** The stream's index of the nearest sample, which may lie outside this segment. */
  public long nearest(double time) {
    return first + TimeAxis.nearest(time - start, rate);
  }
}
