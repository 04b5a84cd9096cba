package org.nasion.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * When a stream's samples were taken. Between two segments lies a boundary, which no filter or
 * epoch may cross; gaps hold no samples.
 *
 * @param rate the nominal rate in Hz
 * @param segments in order of time, their samples following on from one another
 */
public record Timeline(double rate, List<Segment> segments) {
  public Timeline {
    segments = List.copyOf(segments);
  }

  /** Samples without a gap from time 0, with a boundary before each of the given samples. */
  public static Timeline regular(double rate, long samples, long... boundaries) {
    long[] ends =
        LongStream.concat(Arrays.stream(boundaries), LongStream.of(samples))
            .filter(end -> end > 0 && end <= samples)
            .sorted()
            .distinct()
            .toArray();
    List<Segment> segments = new ArrayList<>();
    long first = 0;
    for (long end : ends) {
      segments.add(new Segment(first, end - first, first / rate, rate));
      first = end;
    }
    return new Timeline(rate, segments);
  }

  /** The number of samples. */
  public long length() {
    return segments.isEmpty() ? 0 : segments.getLast().limit();
  }

  /** From the first sample to the end of the last. */
  public Window extent() {
    return segments.isEmpty()
        ? new Window(0, 0)
        : new Window(segments.getFirst().start(), segments.getLast().end());
  }

  /** The times at which a new segment begins. */
  public List<Double> boundaries() {
    return segments.stream().skip(1).map(Segment::start).toList();
  }

  /** The segment that holds the sample nearest to a time; none in a gap or beyond the ends. */
  public Optional<Segment> segmentAt(double time) {
    int index = lastWhere(segment -> segment.nearest(time) >= segment.first());
    return index < 0
        ? Optional.empty()
        : Optional.of(segments.get(index))
            .filter(segment -> segment.nearest(time) < segment.limit());
  }

  /** The sample nearest to a time; none in a gap or beyond the ends. */
  public OptionalLong sampleAt(double time) {
    return segmentAt(time)
        .map(segment -> OptionalLong.of(segment.nearest(time)))
        .orElse(OptionalLong.empty());
  }

  public Segment segmentOf(long sample) {
    return segments.get(lastWhere(segment -> segment.first() <= sample));
  }

  public double timeOf(long sample) {
    return segmentOf(sample).timeOf(sample);
  }

  /** With a boundary before the sample nearest to each of these times. */
  public Timeline cutAt(List<Double> times) {
    long[] cuts = times.stream().flatMapToLong(time -> sampleAt(time).stream()).toArray();
    long[] firsts =
        LongStream.concat(Arrays.stream(cuts), segments.stream().mapToLong(Segment::first))
            .toArray();
    return new Timeline(
        rate,
        regular(rate, length(), firsts).segments().stream()
            .map(
                piece ->
                    new Segment(
                        piece.first(),
                        piece.count(),
                        timeOf(piece.first()),
                        segmentOf(piece.first()).rate()))
            .toList());
  }

  /** On another clock, which reads {@code offset + scale * time}. */
  public Timeline onClock(double offset, double scale) {
    return new Timeline(
        rate,
        segments.stream()
            .map(
                old ->
                    new Segment(
                        old.first(), old.count(), offset + scale * old.start(), old.rate() / scale))
            .toList());
  }

  private int lastWhere(Predicate<Segment> holds) {
    int low = -1;
    int high = segments.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (holds.test(segments.get(middle))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
