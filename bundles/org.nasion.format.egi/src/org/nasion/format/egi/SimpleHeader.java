package org.nasion.format.egi;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Channels;
import org.nasion.core.format.NumberType;

/**
 * The header of a simple binary file, in which all numbers are big-endian.
 *
 * @param gain in µV for each stored unit
 * @param categories none in a continuous file
 * @param samples in each segment; a continuous file is one segment
 * @param codes each has a column after the channels, which is not 0 while its event lasts
 * @param bytes the header's length
 */
record SimpleHeader(
    NumberType type,
    double rate,
    int channels,
    double gain,
    boolean segmented,
    List<String> categories,
    int segments,
    long samples,
    List<String> codes,
    int bytes) {
  /** A category's index and a time stamp come before each segment. */
  private static final int SEGMENT_HEAD_BYTES = 6;

  private static final int FIXED_BYTES = 30;
  private static final int CODE_BYTES = 4;

  /** The format has no signature but a version from 2 to 7, so the date and sizes must fit too. */
  static boolean begins(byte[] head) {
    ByteBuffer top = ByteBuffer.wrap(head);
    int[] most = {9999, 12, 31, 24, 60, 61};
    return head.length > FIXED_BYTES
        && top.getInt(0) >= 2
        && top.getInt(0) <= 7
        && IntStream.range(0, most.length).allMatch(i -> top.getChar(4 + 2 * i) <= most[i])
        && top.getShort(20) > 0
        && top.getShort(22) > 0;
  }

  static SimpleHeader read(Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile())))) {
      ByteBuffer top = ByteBuffer.allocate(FIXED_BYTES);
      in.readFully(top.array());
      int version = top.getInt(0);
      int bits = top.getShort(26);
      int range = top.getChar(28);
      Channels.requireCount(top.getShort(22));
      boolean segmented = version % 2 == 1;
      int bytes = FIXED_BYTES + (segmented ? 10 : 6);
      List<String> categories = new ArrayList<>();
      for (int left = segmented ? in.readUnsignedShort() : 0; left > 0; left--) {
        int length = in.readUnsignedByte();
        categories.add(text(in, length));
        bytes += 1 + length;
      }
      int segments = segmented ? in.readUnsignedShort() : 1;
      long samples = Integer.toUnsignedLong(in.readInt());
      List<String> codes = new ArrayList<>();
      for (int left = in.readUnsignedShort(); left > 0; left--) {
        codes.add(text(in, CODE_BYTES));
      }
      return new SimpleHeader(
          version < 4 ? NumberType.INT16 : version < 6 ? NumberType.FLOAT32 : NumberType.FLOAT64,
          top.getShort(20),
          top.getShort(22),
          bits == 0 || range == 0 ? 1 : Math.scalb((double) range, -bits),
          segmented,
          categories,
          segments,
          samples,
          codes,
          bytes + CODE_BYTES * codes.size());
    }
  }

  private static String text(DataInputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  int columns() {
    return channels + codes.size();
  }

  long instantBytes() {
    return (long) columns() * type.bytes();
  }

  long segmentBytes() {
    return (segmented ? SEGMENT_HEAD_BYTES : 0) + samples * instantBytes();
  }

  /** The byte at which a segment begins. */
  long startOf(int segment) {
    return bytes + segment * segmentBytes();
  }

  /** The byte at which a segment's samples begin. */
  long samplesOf(int segment) {
    return startOf(segment) + (segmented ? SEGMENT_HEAD_BYTES : 0);
  }
}
