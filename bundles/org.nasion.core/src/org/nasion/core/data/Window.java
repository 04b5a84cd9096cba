package org.nasion.core.data;

import org.nasion.core.Numbers;

/** A stretch of time in s, both ends included. As a setting it may also be a band in Hz. */
public record Window(double start, double end) {
  public double length() {
    return end - start;
  }

  public boolean contains(double time) {
    return time >= start && time <= end;
  }

  public boolean overlaps(Window other) {
    return start <= other.end && other.start <= end;
  }

  public Window shifted(double seconds) {
    return new Window(start + seconds, end + seconds);
  }

  @Override
  public String toString() {
    return Numbers.brief(start) + " to " + Numbers.brief(end) + " s";
  }
}
