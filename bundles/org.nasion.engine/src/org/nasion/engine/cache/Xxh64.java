package org.nasion.engine.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.HexFormat;

/**
 * The XXH64 checksum with seed 0, as {@code xxhsum} prints it. It tells a changed recording from an
 * unchanged one as fast as the file can be read, where SHA-256 would take longer than the analysis.
 */
final class Xxh64 {
  private static final long P1 = 0x9E3779B185EBCA87L;
  private static final long P2 = 0xC2B2AE3D27D4EB4FL;
  private static final long P3 = 0x165667B19E3779F9L;
  private static final long P4 = 0x85EBCA77C2B2AE63L;
  private static final long P5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE = 32;
  private static final int PIECE = 1 << 16;

  private final long[] lanes = {P1 + P2, P2, 0, -P1};
  private final long[] words = new long[PIECE / Long.BYTES];

  private Xxh64() {}

  static String of(ReadableByteChannel in, Runnable checkCancelled) throws IOException {
    Xxh64 sum = new Xxh64();
    ByteBuffer piece = ByteBuffer.allocateDirect(PIECE).order(ByteOrder.LITTLE_ENDIAN);
    long length = 0;
    int count;
    do {
      checkCancelled.run();
      count = fill(piece, in);
      length += count;
      piece.rewind().asLongBuffer().get(sum.words);
      sum.stripes(count / STRIPE);
    } while (count == PIECE);
    return HexFormat.of()
        .toHexDigits(sum.finish(length, piece.limit(count).position(count - count % STRIPE)));
  }

  /** Gives the bytes read, which fall short only at the end. */
  private static int fill(ByteBuffer piece, ReadableByteChannel in) throws IOException {
    int last = 0;
    while (piece.hasRemaining() && last >= 0) {
      last = in.read(piece);
    }
    return piece.position();
  }

  private void stripes(int count) {
    long a = lanes[0], b = lanes[1], c = lanes[2], d = lanes[3];
    for (int at = 0; at < 4 * count; at += 4) {
      a = round(a, words[at]);
      b = round(b, words[at + 1]);
      c = round(c, words[at + 2]);
      d = round(d, words[at + 3]);
    }
    lanes[0] = a;
    lanes[1] = b;
    lanes[2] = c;
    lanes[3] = d;
  }

  private long finish(long length, ByteBuffer rest) {
    long hash = P5;
    if (length >= STRIPE) {
      hash =
          Long.rotateLeft(lanes[0], 1)
              + Long.rotateLeft(lanes[1], 7)
              + Long.rotateLeft(lanes[2], 12)
              + Long.rotateLeft(lanes[3], 18);
      for (long lane : lanes) {
        hash = (hash ^ round(0, lane)) * P1 + P4;
      }
    }
    hash += length;
    while (rest.remaining() >= Long.BYTES) {
      hash = Long.rotateLeft(hash ^ round(0, rest.getLong()), 27) * P1 + P4;
    }
    if (rest.remaining() >= Integer.BYTES) {
      hash = Long.rotateLeft(hash ^ Integer.toUnsignedLong(rest.getInt()) * P1, 23) * P2 + P3;
    }
    while (rest.hasRemaining()) {
      hash = Long.rotateLeft(hash ^ Byte.toUnsignedLong(rest.get()) * P5, 11) * P1;
    }
    hash = (hash ^ hash >>> 33) * P2;
    hash = (hash ^ hash >>> 29) * P3;
    return hash ^ hash >>> 32;
  }

  private static long round(long lane, long word) {
    return Long.rotateLeft(lane + word * P2, 31) * P1;
  }
}
