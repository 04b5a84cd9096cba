package org.nasion.format.fif;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Puts a file together as a device would, from the format's own numbers and without our writer. */
final class FifBytes {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** Begins the measurement, and its description at 100 Hz. */
  FifBytes(int channels) {
    tag(100, 31, ByteBuffer.allocate(20)).ints(101, -1).open(100).open(101);
    ints(200, channels).floats(201, 100);
  }

  FifBytes channel(String name, int kind, int unit, double range, double gain) {
    ByteBuffer value = ByteBuffer.allocate(96).putInt(8, kind).putInt(72, unit);
    value.putFloat(12, (float) range).putFloat(16, (float) gain);
    return tag(203, 30, value.put(80, name.getBytes(StandardCharsets.US_ASCII)));
  }

  FifBytes open(int block) {
    return ints(104, block);
  }

  FifBytes close(int... blocks) {
    Arrays.stream(blocks).forEach(block -> ints(105, block));
    return this;
  }

  FifBytes ints(int kind, int... values) {
    ByteBuffer value = ByteBuffer.allocate(4 * values.length);
    Arrays.stream(values).forEach(value::putInt);
    return tag(kind, 3, value);
  }

  FifBytes floats(int kind, double... values) {
    ByteBuffer value = ByteBuffer.allocate(4 * values.length);
    Arrays.stream(values).forEach(number -> value.putFloat((float) number));
    return tag(kind, 4, value);
  }

  FifBytes shorts(int kind, int... values) {
    ByteBuffer value = ByteBuffer.allocate(2 * values.length);
    Arrays.stream(values).forEach(number -> value.putShort((short) number));
    return tag(kind, 16, value);
  }

  FifBytes text(int kind, String text) {
    return tag(kind, 10, ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1)));
  }

  FifBytes tag(int kind, int type, ByteBuffer value) {
    bytes.writeBytes(
        ByteBuffer.allocate(16).putInt(kind).putInt(type).putInt(value.capacity()).array());
    bytes.writeBytes(value.array());
    return this;
  }

  Path save(Path file) throws IOException {
    return Files.write(file, close(100).bytes.toByteArray());
  }
}
