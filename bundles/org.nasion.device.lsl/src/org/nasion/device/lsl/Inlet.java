package org.nasion.device.lsl;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.device.Feed;
import org.nasion.core.format.StreamDescriptions;
import org.nasion.core.text.XmlElement;

/** One stream that is being received. */
final class Inlet {
  private static final int BUFFER_S = 360;
  private static final double CONNECT_S = 10;
  private static final int CHUNK = 512;

  /** A stamp that is so many s off its block's even steps begins a new block. */
  private static final double OFF_STEP_S = 0.005;

  private final Library library = Library.get();
  private final Arena arena = Arena.ofAuto();
  private final MemorySegment error = arena.allocate(ValueLayout.JAVA_INT);
  private final MemorySegment stamps = arena.allocate(ValueLayout.JAVA_DOUBLE, CHUNK);
  private final MemorySegment handle;
  private final MemorySegment values;
  private final Feed.Source source;
  private final double[] gains;
  private final boolean signal;
  private double correction;

  Inlet(MemorySegment brief) {
    handle = library.pointer("create_inlet", brief, BUFFER_S, 0, 1);
    try {
      MemorySegment full = library.pointer("get_fullinfo", handle, CONNECT_S, error);
      XmlElement header = library.header(full);
      library.call("destroy_streaminfo", full);
      int count = (int) Numbers.parse(header.text("channel_count"));
      Channels.requireCount(count);
      List<XmlElement> entries = StreamDescriptions.entries(header, count, new ArrayList<>());
      source =
          new Feed.Source(
              header.text("name"),
              StreamDescriptions.liveChannels(header, entries),
              Numbers.parse(header.text("nominal_srate")));
      gains = StreamDescriptions.gains(entries);
      signal = source.rate() > 0 && count > 0 && !header.text("channel_format").equals("string");
      values = arena.allocate(ValueLayout.JAVA_FLOAT, (long) CHUNK * count);
      correction = library.number("time_correction", handle, CONNECT_S, error);
      requireAnswer();
      library.call("open_stream", handle, CONNECT_S, error);
      requireAnswer();
    } catch (RuntimeException e) {
      library.call("destroy_inlet", handle);
      throw e;
    }
  }

  Feed.Source source() {
    return source;
  }

  boolean isSignal() {
    return signal;
  }

  /** The offset leads from the library's clock to the receiver's. */
  void pullSamples(int stream, double offset, Feed.Receiver receiver) {
    int channels = gains.length;
    for (int count = CHUNK; count == CHUNK; ) {
      count =
          (int)
                  library.number(
                      "pull_chunk_f", handle, values, stamps, CHUNK * channels, CHUNK, 0.0, error)
              / channels;
      double[] times =
          stamps.asSlice(0, (long) Double.BYTES * count).toArray(ValueLayout.JAVA_DOUBLE);
      Block block = new Block(channels, count);
      for (int i = 0; i < count * channels; i++) {
        block.values()[i] =
            (float) (values.getAtIndex(ValueLayout.JAVA_FLOAT, i) * gains[i % channels]);
      }
      for (int first = 0, at = 1; at <= count; at++) {
        if (at == count
            || Math.abs(times[at] - times[first] - (at - first) / source.rate()) > OFF_STEP_S) {
          receiver.samples(stream, local(times[first]) + offset, block.slice(first, at - first));
          first = at;
        }
      }
    }
  }

  void pullEvents(double offset, Feed.Receiver receiver) {
    for (int pulled = 0; pulled < CHUNK && gains.length > 0; pulled++) {
      double stamp = library.number("pull_sample_str", handle, values, gains.length, 0.0, error);
      if (failed()) {
        return;
      }
      // The library allocates the strings even when no sample has come.
      List<String> texts =
          IntStream.range(0, gains.length)
              .mapToObj(i -> library.take(values.getAtIndex(ValueLayout.ADDRESS, i)))
              .toList();
      if (stamp == 0) {
        return;
      }
      receiver.event(Event.of(local(stamp) + offset, texts.getFirst()));
    }
  }

  /** While the sender's clock cannot be measured, the last correction holds. */
  private double local(double stamp) {
    double measured = library.number("time_correction", handle, 0.0, error);
    correction = failed() ? correction : measured;
    return stamp + correction;
  }

  private boolean failed() {
    return error.get(ValueLayout.JAVA_INT, 0) != 0;
  }

  private void requireAnswer() {
    if (failed()) {
      throw new InputException(
          "an LSL stream was found, but its sender does not answer; check that the firewall allows LSL");
    }
  }

  void close() {
    library.call("destroy_inlet", handle);
  }
}
