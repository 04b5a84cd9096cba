package org.nasion.format.egi;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Timeline;

/**
 * Brings the times of an .mff folder onto the recording's clock.
 *
 * @param byBegin each segment of the main stream, by the folder's time of its first sample, in s
 */
record Clock(NavigableMap<Double, Segment> byBegin, double rate) {
  static Clock of(List<Span> spans, Timeline timeline) {
    NavigableMap<Double, Segment> byBegin = new TreeMap<>();
    for (int i = 0; i < spans.size(); i++) {
      byBegin.put(spans.get(i).begin(), timeline.segments().get(i));
    }
    return new Clock(byBegin, timeline.rate());
  }

  /** The segment that holds a time of the folder; none in a pause or beyond the ends. */
  Optional<Segment> segmentAt(double time) {
    return holder(time).map(Map.Entry::getValue);
  }

  Optional<Double> timeOf(double time) {
    return holder(time).map(held -> held.getValue().start() + Math.max(0, time - held.getKey()));
  }

  private Optional<Map.Entry<Double, Segment>> holder(double time) {
    return Optional.ofNullable(byBegin.floorEntry(time + 0.5 / rate))
        .filter(entry -> time - entry.getKey() < entry.getValue().count() / rate);
  }
}
