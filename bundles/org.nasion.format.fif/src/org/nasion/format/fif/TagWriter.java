package org.nasion.format.fif;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.nasion.core.data.Block;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.fif.Codes.Types;

/** Writes tags one after another. */
record TagWriter(OutputStream out) {
  /** 1.4, with the major number in the upper half. */
  private static final int VERSION = 0x10004;

  /** With no directory, which readers do without, and with neither a date nor a machine's id. */
  void startFile() throws IOException {
    id(Tags.FILE_ID);
    ints(Tags.DIRECTORY, -1);
    ints(Tags.FREE_LIST, -1);
  }

  void endFile() throws IOException {
    out.write(packed(Tags.NOTHING, Types.VOID, 0, -1));
  }

  void id(int kind) throws IOException {
    bytes(kind, Types.ID, packed(VERSION, 0, 0, 0, Codes.NO_DATE));
  }

  void start(int block) throws IOException {
    ints(Tags.BLOCK_START, block);
  }

  void end(int block) throws IOException {
    ints(Tags.BLOCK_END, block);
  }

  void ints(int kind, int... values) throws IOException {
    bytes(kind, Types.INT, packed(values));
  }

  /** As a float, which all programs expect, unless that would round it. */
  void exact(int kind, double value) throws IOException {
    if ((float) value == value) {
      rounded(kind, value);
    } else {
      doubles(kind, value);
    }
  }

  void rounded(int kind, double value) throws IOException {
    bytes(kind, Types.FLOAT, packed(Float.floatToIntBits((float) value)));
  }

  void doubles(int kind, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    bytes(kind, Types.DOUBLE, bytes.array());
  }

  /** MNE-Python restores a character beyond Latin-1 only from a number of six digits. */
  void text(int kind, String text) throws IOException {
    StringBuilder latin = new StringBuilder();
    text.codePoints()
        .forEach(
            point ->
                latin.append(
                    point <= 0xff
                        ? Character.toString(point)
                        : String.format(Locale.ROOT, "&#%06d;", point)));
    if (!text.isEmpty()) {
      bytes(kind, Types.TEXT, latin.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  void names(int kind, List<String> names) throws IOException {
    text(
        kind,
        names.stream().map(name -> name.replace(":", Tag.COLON)).collect(Collectors.joining(":")));
  }

  /** A buffer, one instant after another. */
  void samples(Block block) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * block.values().length);
    bytes.asFloatBuffer().put(block.values());
    bytes(Tags.BUFFER, Types.FLOAT, bytes.array());
  }

  /** Writes the rows of a matrix. */
  @FunctionalInterface
  interface Rows {
    void write() throws IOException;
  }

  /** A matrix of floats, whose sizes are given from the innermost. */
  void matrix(Rows rows, int... sizes) throws IOException {
    long bytes = Float.BYTES;
    for (int size : sizes) {
      bytes *= size;
    }
    out.write(
        packed(
            Tags.EPOCH,
            Types.FLOAT | Types.MATRIX,
            Math.toIntExact(bytes + Integer.BYTES * (sizes.length + 1L)),
            0));
    rows.write();
    out.write(packed(sizes));
    out.write(packed(sizes.length));
  }

  /** Rows of a matrix, one for each channel. */
  void rows(Block block) throws IOException {
    ByteBuffer row = ByteBuffer.allocate(Float.BYTES * block.length());
    for (int channel = 0; channel < block.channels(); channel++) {
      for (int i = 0; i < block.length(); i++) {
        row.putFloat(Float.BYTES * i, block.get(channel, i));
      }
      out.write(row.array());
    }
  }

  void bytes(int kind, int type, byte[] value) throws IOException {
    out.write(packed(kind, type, value.length, 0));
    out.write(value);
  }

  private static byte[] packed(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }
}
