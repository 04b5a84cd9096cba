package org.nasion.format.fieldtrip;

import org.nasion.core.data.Event;
import org.nasion.core.data.Samples;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;

/**
 * One trial or average of a FieldTrip structure.
 *
 * @param timeline on the clock of its own times, whose zero is its event
 * @param event at time 0
 */
record Piece(Timeline timeline, Samples samples, Event event) {
  /** The nearest grid of samples that passes through time zero. */
  TimeAxis axis() {
    return new TimeAxis(
        timeline.rate(),
        (int) TimeAxis.nearest(timeline.extent().start(), timeline.rate()),
        (int) timeline.length());
  }
}
