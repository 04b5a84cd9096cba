package org.nasion.format.gdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Window;
import org.nasion.core.format.DataFile;

/**
 * The table of events that follows the samples.
 *
 * @param breaks the times at which the recording began again after a break
 * @param rejected the trials that the file marks as spoilt
 */
record EventTable(List<Event> events, List<Double> breaks, List<BadStretch> rejected) {
  static final EventTable NONE = new EventTable(List.of(), List.of(), List.of());

  private static final int HEAD_BYTES = 8;
  private static final double COUNT_BEFORE_RATE = 1.94;
  private static final int MOST_EVENTS = 0xffffff;
  private static final int REJECTED_TRIAL = 0x03ff;
  private static final int NEW_SEGMENT = 0x7ffe;
  private static final int SPARSE_SAMPLE = 0x7fff;
  private static final int END = 0x8000;

  /**
   * @param start the table's first byte
   * @param signalRate serves where the table states no rate of its own
   */
  static EventTable read(
      Path file, Header header, long start, double signalRate, List<String> notes)
      throws IOException {
    long left = Files.size(file) - start - HEAD_BYTES;
    if (left < 0) {
      return NONE;
    }
    try (DataFile in = new DataFile(file)) {
      ByteBuffer head = in.read(start, HEAD_BYTES);
      int mode = head.get(0);
      boolean old = header.version() < COUNT_BEFORE_RATE;
      long count = old ? Integer.toUnsignedLong(head.getInt(4)) : head.getInt(0) >>> 8;
      double stated = old ? head.getInt(0) >>> 8 : head.getFloat(4);
      double rate = stated > 1e-6 && stated < 1e9 ? stated : signalRate;
      boolean durations = (mode & 2) != 0;
      int width = durations ? 12 : 6;
      if (count == 0) {
        return NONE;
      } else if ((mode & ~6) != 1 || count > MOST_EVENTS || count * width > left || !(rate > 0)) {
        notes.add("its table of events is cut off or unreadable, so no events were read");
        return NONE;
      }
      // A float holds a rate to seven digits, which is several samples in a long recording.
      double exact = (float) rate == (float) signalRate ? signalRate : rate;
      return of(in.read(start + HEAD_BYTES, (int) count * width), (int) count, exact, header);
    }
  }

  /** The positions come first, from 1; then the types; then any channels and durations. */
  private static EventTable of(ByteBuffer table, int count, double rate, Header header) {
    boolean durations = table.limit() > 6 * count;
    List<Event> events = new ArrayList<>();
    List<Integer> types = new ArrayList<>();
    Map<Integer, Integer> open = new HashMap<>();
    for (int i = 0; i < count; i++) {
      double time = Math.max(0, Integer.toUnsignedLong(table.getInt(4 * i)) - 1) / rate;
      int type = table.getChar(4 * count + 2 * i);
      int channel = durations ? table.getChar(6 * count + 2 * i) : 0;
      long samples = durations ? Integer.toUnsignedLong(table.getInt(8 * count + 4 * i)) : 0;
      if (type == SPARSE_SAMPLE) {
        continue;
      }
      // The mark of an end stays an event, since OpenViBE has codes of its own in that range.
      Integer begun = type > END && !durations ? open.remove(type - END) : null;
      if (begun != null && events.get(begun).time() < time) {
        Event event = events.get(begun);
        events.set(
            begun, new Event(event.time(), time - event.time(), event.label(), event.attributes()));
      }
      Factors known = Factors.NONE;
      if (type >= 1 && type <= header.descriptions().size()) {
        known = known.with("description", header.descriptions().get(type - 1));
      }
      if (channel >= 1 && channel <= header.leads().size()) {
        known = known.with("channel", header.leads().get(channel - 1).channel().name());
      }
      open.put(type, events.size());
      types.add(type);
      events.add(new Event(time, samples > 1 ? samples / rate : 0, Integer.toString(type), known));
    }
    List<Double> breaks = new ArrayList<>();
    List<BadStretch> rejected = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      if (types.get(i) == NEW_SEGMENT) {
        breaks.add(event.time());
      } else if (types.get(i) == REJECTED_TRIAL && event.duration() > 0) {
        rejected.add(
            new BadStretch(
                new Window(event.time(), event.time() + event.duration() - 1 / rate),
                "rejected in the file"));
      }
    }
    return new EventTable(events, breaks, rejected);
  }
}
