package org.nasion.format.xdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Recording;

/** Writes the chunks of a test's file by hand. */
abstract class XdfFiles {
  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  @TempDir Path folder;

  void chunk(int tag, int stream, Consumer<ByteBuffer> content) {
    ByteBuffer buffer =
        ByteBuffer.allocate(1 << 16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 4)
            .putInt(0)
            .putShort((short) tag)
            .putInt(stream);
    content.accept(buffer);
    bytes.write(buffer.putInt(1, buffer.position() - 5).array(), 0, buffer.position());
  }

  void header(
      int stream, String name, String type, double rate, String format, String description) {
    chunk(
        2,
        stream,
        buffer ->
            buffer.put(
                ("<info><name>"
                        + name
                        + "</name><type>"
                        + type
                        + "</type><channel_count>1</channel_count><nominal_srate>"
                        + rate
                        + "</nominal_srate><channel_format>"
                        + format
                        + "</channel_format>"
                        + description
                        + "</info>")
                    .getBytes(StandardCharsets.UTF_8)));
  }

  /** In chunks of ten, with each sample's index as its value. */
  void samples(int stream, int from, int to, IntToDoubleFunction stamp) {
    for (int first = from; first < to; first += 10) {
      int start = first;
      int count = Math.min(10, to - first);
      chunk(
          3,
          stream,
          buffer -> {
            buffer.put((byte) 1).put((byte) count);
            IntStream.range(start, start + count)
                .forEach(i -> buffer.put((byte) 8).putDouble(stamp.applyAsDouble(i)).putFloat(i));
          });
    }
  }

  void marker(double stamp, String label) {
    chunk(
        3,
        9,
        buffer ->
            buffer
                .put(new byte[] {1, 1, 8})
                .putDouble(stamp)
                .put((byte) 1)
                .put((byte) label.length())
                .put(label.getBytes(StandardCharsets.UTF_8)));
  }

  void offset(int stream, double time, double value) {
    chunk(4, stream, buffer -> buffer.putDouble(time).putDouble(value));
  }

  void eegAndMarkers() {
    header(1, "Amp", "EEG", 100, "float32", "");
    header(9, "Cues", "Markers", 0, "string", "");
  }

  Path file() throws IOException {
    Path file = Files.writeString(folder.resolve("a.xdf"), "XDF:");
    return Files.write(file, bytes.toByteArray(), StandardOpenOption.APPEND);
  }

  /** The values of the samples on which the events lie. */
  static List<Integer> marked(Recording recording) {
    return recording.events().stream()
        .map(
            event ->
                (int)
                    recording.stream()
                        .read(recording.stream().timeline().sampleAt(event.time()).orElseThrow(), 1)
                        .get(0, 0))
        .toList();
  }
}
