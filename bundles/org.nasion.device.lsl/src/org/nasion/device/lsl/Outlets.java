package org.nasion.device.lsl;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.device.Feed;
import org.nasion.core.device.OutletDevice;
import org.nasion.core.format.StreamDescriptions;
import org.nasion.core.text.XmlElement;

/** The streams that are being sent, and one for the events. */
final class Outlets implements OutletDevice.Outlet {
  private static final int FLOATS = 1;
  private static final int STRINGS = 3;
  private static final int BUFFER_S = 360;

  /** Closing an outlet drops what it has not sent yet. */
  private static final long LINGER_NANOS = 200_000_000;

  private final Library library = Library.get();
  private final List<Feed.Source> streams;
  private final List<MemorySegment> handles = new ArrayList<>();
  private final double offset;

  /** The offset leads from the sender's clock to the library's. */
  Outlets(String prefix, List<Feed.Source> streams, double offset) {
    this.streams = streams;
    this.offset = offset;
    for (Feed.Source stream : streams) {
      String name = prefix + " " + stream.name();
      MemorySegment info =
          library.pointer(
              "create_streaminfo",
              name,
              StreamDescriptions.contentType(stream.channels()),
              stream.channels().size(),
              stream.rate(),
              FLOATS,
              name);
      append(
          library.pointer("get_desc", info),
          XmlElement.parse(Path.of("an LSL stream"), StreamDescriptions.xml(stream.channels())));
      open(info);
    }
    open(
        library.pointer(
            "create_streaminfo",
            prefix + " markers",
            "Markers",
            1,
            0.0,
            STRINGS,
            prefix + " markers"));
  }

  private void open(MemorySegment info) {
    handles.add(library.pointer("create_outlet", info, 0, BUFFER_S));
    library.call("destroy_streaminfo", info);
  }

  private void append(MemorySegment node, XmlElement element) {
    for (XmlElement child : element.children()) {
      if (child.children().isEmpty()) {
        library.call("append_child_value", node, child.name(), child.text());
      } else {
        append(library.pointer("append_child", node, child.name()), child);
      }
    }
  }

  /** LSL stamps a chunk by its last sample. */
  @Override
  public void samples(int stream, double time, Block block) {
    try (Arena arena = Arena.ofConfined()) {
      require(
          library.number(
              "push_chunk_ft",
              handles.get(stream),
              arena.allocateFrom(ValueLayout.JAVA_FLOAT, block.values()),
              block.values().length,
              time + offset + (block.length() - 1) / streams.get(stream).rate()));
    }
  }

  @Override
  public void event(Event event) {
    try (Arena arena = Arena.ofConfined()) {
      require(
          library.number(
              "push_sample_strt",
              handles.getLast(),
              arena.allocateFrom(ValueLayout.ADDRESS, arena.allocateFrom(event.label())),
              event.time() + offset));
    }
  }

  private static void require(double status) {
    if (status != 0) {
      throw new InputException(
          "Lab Streaming Layer could not send (error "
              + (int) status
              + "); start the recording again");
    }
  }

  @Override
  public void close() {
    LockSupport.parkNanos(LINGER_NANOS);
    handles.forEach(handle -> library.call("destroy_outlet", handle));
    handles.clear();
  }
}
