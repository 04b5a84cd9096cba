package org.nasion.format.mat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.nasion.core.InputException;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;

/** The tagged data elements of one variable of a version 5 file, read in order. */
final class Elements implements AutoCloseable {
  static final int INT8 = 1;
  static final int UINT16 = 4;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int UTF8 = 16;
  static final int UTF16 = 17;
  static final int TAG_BYTES = 8;

  /**
   * Where a variable lies: {@code start} is its tag's byte, or that of the compressed data that
   * hold its tag.
   */
  record Source(Path file, ByteOrder order, long start, boolean compressed) {}

  /** An element's content of so many bytes is followed by padding up to {@code end}. */
  record Tag(int type, long bytes, long end) {}

  private final Source source;
  private final InputStream in;
  private long position;

  Elements(Source source) throws IOException {
    this.source = source;
    InputStream plain =
        new BufferedInputStream(new FileInputStream(source.file().toFile()), DataFile.PIECE_BYTES);
    try {
      plain.skipNBytes(source.start());
    } catch (IOException e) {
      plain.close();
      throw e;
    }
    in =
        source.compressed()
            ? new BufferedInputStream(new InflaterInputStream(plain), DataFile.PIECE_BYTES)
            : plain;
  }

  Source source() {
    return source;
  }

  NumberType numberType(Tag tag) {
    return switch (tag.type) {
      case INT8 -> NumberType.INT8;
      case 2, UTF8 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case UINT16, UTF16 -> NumberType.UINT16;
      case INT32 -> NumberType.INT32;
      case UINT32, 18 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case DOUBLE -> NumberType.FLOAT64;
      case 12, 13 -> NumberType.INT64;
      default -> throw MatFile.damaged(source.file(), "no kind of number has the code " + tag.type);
    };
  }

  /** From the variable's tag. */
  long position() {
    return position;
  }

  /** The next tag, whose content must not reach past {@code limit}. */
  Tag tag(long limit) throws IOException {
    int first = bytes(Integer.BYTES).getInt();
    boolean small = first >>> 16 != 0;
    long bytes = small ? first >>> 16 : Integer.toUnsignedLong(bytes(Integer.BYTES).getInt());
    if (position + bytes > limit || small && bytes > Integer.BYTES) {
      throw MatFile.damaged(source.file(), "an element is longer than what holds it");
    }
    return new Tag(
        first & 0xffff,
        bytes,
        Math.min(
            limit,
            position + (small ? Integer.BYTES : Math.ceilDiv(bytes, TAG_BYTES) * TAG_BYTES)));
  }

  /** Memory is taken only as the bytes arrive. */
  ByteBuffer bytes(int count) throws IOException {
    byte[] bytes;
    try {
      bytes = in.readNBytes(count);
    } catch (ZipException e) {
      throw notInflated();
    }
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(source.order());
  }

  void skipTo(long end) throws IOException {
    try {
      in.skipNBytes(end - position);
    } catch (ZipException e) {
      throw notInflated();
    }
    position = Math.max(position, end);
  }

  private InputException notInflated() {
    return MatFile.damaged(source.file(), "its compressed data cannot be unpacked");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
