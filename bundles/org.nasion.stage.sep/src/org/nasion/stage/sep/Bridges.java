package org.nasion.stage.sep;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.nasion.core.data.Block;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.History;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.TimeLocked;

/** A stream's samples, with straight lines across some stretches. */
final class Bridges implements Samples {
  /** The samples from {@code first} to {@code last}, inside one segment. */
  private record Gap(long first, long last, Segment segment) {}

  private final SignalStream stream;
  private final int[] channels;
  private final NavigableMap<Long, Gap> gaps = new TreeMap<>();

  private Bridges(SignalStream stream, List<Event> stimuli, TimeAxis gap) {
    this.stream = stream;
    channels = repaired(stream.channels());
    for (Event stimulus : stimuli) {
      stream
          .timeline()
          .segmentAt(stimulus.time())
          .ifPresent(
              segment -> {
                long first = segment.nearest(stimulus.time()) + gap.first();
                add(
                    new Gap(
                        Math.max(first, segment.first()),
                        Math.min(first + gap.length(), segment.limit()) - 1,
                        segment));
              });
    }
  }

  /** The signal with the gap bridged around each stimulus of a recording, or around time zero. */
  static Signal across(Signal signal, List<Event> stimuli, TimeAxis gap) {
    History history =
        signal.history().filtered(0, Double.POSITIVE_INFINITY, gap.length() / gap.rate());
    return switch (signal) {
      case Recording recording ->
          recording
              .withStream(
                  recording.stream()
                      .withSamples(
                          signal.channels(),
                          recording.stream().timeline(),
                          new Bridges(recording.stream(), stimuli, gap)))
              .withHistory(history);
      case TimeLocked waves -> {
        TimeAxis.Range range = waves.times().range(gap.window(), "window");
        yield waves
            .mapWaves(
                signal.channels(),
                waves.times(),
                block -> inBlock(block, repaired(signal.channels()), range))
            .withHistory(history);
      }
    };
  }

  /** Bridges a range in place. */
  static Block inBlock(Block block, int[] channels, TimeAxis.Range range) {
    Segment whole = new Segment(0, block.length(), 0, 1);
    bridge(
        block,
        0,
        channels,
        new Gap(range.start(), range.end() - 1, whole),
        sample -> block.slice((int) sample, 1));
    return block;
  }

  private static int[] repaired(Channels channels) {
    return channels.where(channel -> channel.type() != ChannelType.TRIGGER);
  }

  /**
   * Gaps come in order of time. Those that touch become one, so that no line rests on an artefact.
   */
  private void add(Gap gap) {
    if (gap.first() > gap.last()) {
      return;
    }
    Gap before = gaps.isEmpty() ? null : gaps.lastEntry().getValue();
    Gap whole =
        before != null && before.segment().equals(gap.segment()) && gap.first() <= before.last() + 1
            ? new Gap(before.first(), gap.last(), gap.segment())
            : gap;
    gaps.put(whole.first(), whole);
  }

  @Override
  public Block read(long start, int count) {
    Block block = stream.samples().read(start, count);
    long from = Objects.requireNonNullElse(gaps.floorKey(start), start);
    for (Gap gap : gaps.subMap(from, start + count).values()) {
      if (gap.last() >= start) {
        bridge(
            block,
            start,
            channels,
            gap,
            sample ->
                sample >= start && sample < start + count
                    ? block.slice((int) (sample - start), 1)
                    : stream.read(sample, 1));
      }
    }
    return block;
  }

  /**
   * At a segment's edge the one neighbour is held; a gap that fills its segment becomes missing.
   */
  private static void bridge(
      Block block, long start, int[] channels, Gap gap, LongFunction<Block> sampleAt) {
    boolean hasBefore = gap.first() > gap.segment().first();
    boolean hasAfter = gap.last() + 1 < gap.segment().limit();
    Block before =
        hasBefore
            ? sampleAt.apply(gap.first() - 1)
            : hasAfter ? sampleAt.apply(gap.last() + 1) : Block.missing(block.channels(), 1);
    Block after = hasAfter ? sampleAt.apply(gap.last() + 1) : before;
    for (long sample = Math.max(start, gap.first());
        sample <= Math.min(start + block.length() - 1, gap.last());
        sample++) {
      double share = (sample - gap.first() + 1.0) / (gap.last() - gap.first() + 2);
      for (int channel : channels) {
        block.set(
            channel,
            (int) (sample - start),
            before.get(channel, 0) + share * (after.get(channel, 0) - before.get(channel, 0)));
      }
    }
  }
}
