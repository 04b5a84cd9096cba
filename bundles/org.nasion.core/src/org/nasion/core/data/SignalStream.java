package org.nasion.core.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The channels of one source at one rate. */
public record SignalStream(
    String name, Channels channels, Timeline timeline, History history, Samples samples) {
  /** A stream as it was recorded. */
  public static SignalStream of(
      String name, Channels channels, Timeline timeline, Samples samples) {
    return new SignalStream(name, channels, timeline, History.AS_RECORDED, samples);
  }

  /** The nominal rate in Hz. */
  public double rate() {
    return timeline.rate();
  }

  /** The number of samples. */
  public long length() {
    return timeline.length();
  }

  public Block read(long start, int count) {
    Objects.checkFromIndexSize(start, count, length());
    return samples.read(start, count);
  }

  /** Takes the blocks of a stream in order. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long start, Block block);
  }

  /** Reads all the samples in order, in small blocks none of which crosses a boundary. */
  public void scan(Visitor visitor) {
    int step = Tiles.lengthFor(channels.size());
    for (Segment segment : timeline.segments()) {
      for (long start = segment.first(); start < segment.limit(); start += step) {
        visitor.visit(start, read(start, (int) Math.min(step, segment.limit() - start)));
      }
    }
  }

  public SignalStream withName(String newName) {
    return new SignalStream(newName, channels, timeline, history, samples);
  }

  public SignalStream withHistory(History newHistory) {
    return new SignalStream(name, channels, timeline, newHistory, samples);
  }

  public SignalStream withSamples(Channels newChannels, Timeline newTimeline, Samples newSamples) {
    return new SignalStream(name, newChannels, newTimeline, history, newSamples);
  }

  /** Only the samples inside the windows, which are in order and apart. The clock stays. */
  public SignalStream within(List<Window> windows) {
    List<Segment> kept = new ArrayList<>();
    List<Samples.Piece> pieces = new ArrayList<>();
    long total = 0;
    for (Segment segment : timeline.segments()) {
      for (Window window : windows) {
        long first = segment.nearest(Math.clamp(window.start(), segment.start(), segment.end()));
        long last =
            segment.nearest(
                Math.clamp(window.end(), segment.timeOf(segment.first() - 1), segment.end()));
        long count = Math.min(last + 1, segment.limit()) - first;
        if (count > 0) {
          kept.add(new Segment(total, count, segment.timeOf(first), segment.rate()));
          pieces.add(new Samples.Piece(samples, first, count));
          total += count;
        }
      }
    }
    return withSamples(
        channels, new Timeline(rate(), kept), Samples.joined(channels.size(), pieces));
  }
}
