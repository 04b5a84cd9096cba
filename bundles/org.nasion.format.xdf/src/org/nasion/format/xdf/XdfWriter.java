package org.nasion.format.xdf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Tiles;
import org.nasion.core.format.Export;
import org.nasion.core.format.StreamDescriptions;

/** Writes chunks. Every sample carries its own stamp, and all streams share one clock. */
final class XdfWriter {
  private static final String DECLARATION = "<?xml version=\"1.0\"?>";
  private static final long BYTES_BETWEEN_LANDMARKS = 1 << 20;

  /** What a stream's footer needs. */
  private static final class Tally {
    private final int channels;
    private final double rate;
    private final DoubleSummaryStatistics stamps = new DoubleSummaryStatistics();

    Tally(int channels, double rate) {
      this.channels = channels;
      this.rate = rate;
    }
  }

  private final OutputStream out;
  private final List<Tally> streams = new ArrayList<>();
  private int markerStream;
  private int detailStream;
  private long sinceLandmark;

  XdfWriter(OutputStream out) throws IOException {
    this.out = out;
    out.write(Xdf.MAGIC.getBytes(StandardCharsets.US_ASCII));
    chunk(
        Xdf.FILE_HEADER,
        (DECLARATION + "<info><version>1.0</version></info>").getBytes(StandardCharsets.UTF_8));
  }

  void writeAll(Export export) throws IOException {
    List<Event> events = new ArrayList<>(export.events());
    for (SignalStream stream : export.recording().streams()) {
      int id = addStream(stream.name(), stream.channels(), stream.rate());
      int step =
          Math.clamp(Math.round(stream.rate()), 1, Tiles.lengthFor(stream.channels().size()));
      for (Segment segment : stream.timeline().segments()) {
        for (long start = segment.first(); start < segment.limit(); start += step) {
          append(
              id,
              segment.timeOf(start),
              segment.rate(),
              stream.read(start, (int) Math.min(step, segment.limit() - start)));
        }
      }
    }
    if (!streams.isEmpty()) {
      export.stream()
          .timeline()
          .boundaries()
          .forEach(time -> events.add(Event.of(time, Export.BOUNDARY)));
    }
    events.sort(Comparator.comparingDouble(Event::time));
    for (Event event : events) {
      mark(event);
    }
    finish();
  }

  int addStream(String name, Channels channels, double rate) throws IOException {
    String type = StreamDescriptions.contentType(channels);
    return declare(name, type, channels.size(), rate, "float32", StreamDescriptions.xml(channels));
  }

  double rateOf(int id) {
    return streams.get(id - 1).rate;
  }

  void append(int id, double time, double rate, Block block) throws IOException {
    if (block.channels() != streams.get(id - 1).channels) {
      throw new IllegalArgumentException(
          "a block of " + block.channels() + " channels for stream " + id);
    }
    ByteBuffer content =
        samples(
            id,
            block.length(),
            block.length() * (1 + Double.BYTES + Float.BYTES * block.channels()));
    for (int sample = 0; sample < block.length(); sample++) {
      stamp(content, id, time + sample / rate);
      for (int channel = 0; channel < block.channels(); channel++) {
        content.putFloat(block.get(channel, sample));
      }
    }
    chunk(Xdf.SAMPLES, content.array());
  }

  /** EEGLAB takes only one channel of markers, so the rest of an event has a stream of its own. */
  void mark(Event event) throws IOException {
    if (markerStream == 0) {
      markerStream = declareTexts(MarkerStreams.OWN, List.of("label"));
    }
    if (event.duration() > 0 || !event.attributes().names().isEmpty()) {
      detail(event);
    }
    texts(markerStream, event.time(), event.label());
  }

  private int declareTexts(String kind, List<String> labels) throws IOException {
    String channels =
        labels.stream()
            .map(label -> "<channel>" + StreamDescriptions.tag("label", label) + "</channel>")
            .collect(Collectors.joining());
    return declare(
        kind,
        kind,
        labels.size(),
        0,
        "string",
        "<desc><channels>" + channels + "</channels></desc>");
  }

  private void detail(Event event) throws IOException {
    if (detailStream == 0) {
      detailStream =
          declareTexts(
              MarkerStreams.DETAILS,
              List.of("label", MarkerStreams.DURATION, MarkerStreams.ATTRIBUTES));
    }
    String attributes =
        event.attributes().levels().entrySet().stream()
            .map(
                entry ->
                    entry.getKey().replaceAll("\\p{Cntrl}", " ")
                        + "\t"
                        + entry.getValue().replaceAll("\\R", " "))
            .collect(Collectors.joining("\n"));
    texts(detailStream, event.time(), event.label(), Numbers.full(event.duration()), attributes);
  }

  private void texts(int id, double time, String... values) throws IOException {
    List<byte[]> texts =
        Stream.of(values).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    ByteBuffer content =
        samples(
            id,
            1,
            1
                + Double.BYTES
                + texts.stream().mapToInt(text -> 1 + Integer.BYTES + text.length).sum());
    stamp(content, id, time);
    texts.forEach(text -> length(content, text.length).put(text));
    chunk(Xdf.SAMPLES, content.array());
  }

  /** An offset of zero tells other readers that the clocks agree. */
  void finish() throws IOException {
    for (int id = 1; id <= streams.size(); id++) {
      DoubleSummaryStatistics stamps = streams.get(id - 1).stamps;
      double first = stamps.getCount() == 0 ? 0 : stamps.getMin();
      chunk(
          Xdf.CLOCK_OFFSET,
          buffer(Integer.BYTES + 2 * Double.BYTES).putInt(id).putDouble(first).array());
      xml(
          Xdf.STREAM_FOOTER,
          id,
          StreamDescriptions.tag("first_timestamp", first)
              + StreamDescriptions.tag("last_timestamp", Math.max(first, stamps.getMax()))
              + StreamDescriptions.tag("sample_count", stamps.getCount()));
    }
  }

  private int declare(
      String name, String type, int channels, double rate, String format, String description)
      throws IOException {
    streams.add(new Tally(channels, rate));
    xml(
        Xdf.STREAM_HEADER,
        streams.size(),
        StreamDescriptions.tag("name", name)
            + StreamDescriptions.tag("type", type)
            + StreamDescriptions.tag("channel_count", channels)
            + StreamDescriptions.tag("nominal_srate", rate)
            + StreamDescriptions.tag("channel_format", format)
            + description);
    return streams.size();
  }

  private void xml(int tag, int id, String info) throws IOException {
    byte[] text = (DECLARATION + "<info>" + info + "</info>").getBytes(StandardCharsets.UTF_8);
    chunk(tag, buffer(Integer.BYTES + text.length).putInt(id).put(text).array());
  }

  private void stamp(ByteBuffer content, int id, double time) {
    content.put((byte) Double.BYTES).putDouble(time);
    streams.get(id - 1).stamps.accept(time);
  }

  private void chunk(int tag, byte[] content) throws IOException {
    out.write(
        length(buffer(1 + Integer.BYTES + Short.BYTES), Short.BYTES + content.length)
            .putShort((short) tag)
            .array());
    out.write(content);
    sinceLandmark += content.length;
    if (sinceLandmark > BYTES_BETWEEN_LANDMARKS) {
      sinceLandmark = 0;
      chunk(Xdf.BOUNDARY, Xdf.LANDMARK.getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  private static ByteBuffer samples(int id, int count, int bytes) {
    return length(buffer(2 * Integer.BYTES + 1 + bytes).putInt(id), count);
  }

  private static ByteBuffer length(ByteBuffer buffer, int length) {
    return buffer.put((byte) Integer.BYTES).putInt(length);
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
