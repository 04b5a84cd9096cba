package org.nasion.format.fif;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.nasion.core.InputException;
import org.nasion.core.format.DataFile;

/** The bytes of one file: read on demand or, if it is gzipped, unpacked into memory. */
final class Source {
  private static final int PAGE_BYTES = 1 << 18;

  private record Unpacked(List<byte[]> pages, long size) {}

  private final Path path;
  private final boolean zipped;
  private SoftReference<Unpacked> unpacked = new SoftReference<>(null);

  Source(Path path) {
    this.path = path;
    try (DataFile in = new DataFile(path)) {
      zipped = isZipped(in.read(0, 2).array());
    }
  }

  static boolean isZipped(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  Path path() {
    return path;
  }

  long size() throws IOException {
    return zipped ? unpacked().size() : Files.size(path);
  }

  /** A new big-endian buffer with bytes that lie inside the file. */
  ByteBuffer read(long position, int count) {
    byte[] bytes = new byte[count];
    if (zipped) {
      Unpacked whole = unpacked();
      if (position + count > whole.size()) {
        throw InputException.of(path, new EOFException());
      }
      for (int done = 0; done < count; ) {
        int offset = (int) ((position + done) % PAGE_BYTES);
        int taken = Math.min(count - done, PAGE_BYTES - offset);
        byte[] page = whole.pages().get((int) ((position + done) / PAGE_BYTES));
        System.arraycopy(page, offset, bytes, done, taken);
        done += taken;
      }
    } else {
      try (DataFile in = new DataFile(path)) {
        in.read(position, bytes, count);
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  InputException damaged(String fault) {
    return InputException.inFile(
        path, "the file is damaged: " + fault + "; copy or save it again from its source");
  }

  private synchronized Unpacked unpacked() {
    Unpacked whole = unpacked.get();
    if (whole == null) {
      whole = unpack();
      unpacked = new SoftReference<>(whole);
    }
    return whole;
  }

  private Unpacked unpack() {
    long limit = Math.min(1L << 31, Runtime.getRuntime().maxMemory() / 3);
    List<byte[]> pages = new ArrayList<>();
    long size = 0;
    try (InputStream file = Files.newInputStream(path);
        InputStream in = new GZIPInputStream(file, DataFile.PIECE_BYTES)) {
      for (int count = 0; count >= 0; size += Math.max(0, count)) {
        if (size > limit) {
          throw InputException.inFile(
              path,
              "unpacked, it is larger than the limit of "
                  + (limit >> 20)
                  + " MB; unpack it with gunzip, and name the .fif file");
        } else if (size == (long) pages.size() * PAGE_BYTES) {
          pages.add(new byte[PAGE_BYTES]);
        }
        int offset = (int) (size % PAGE_BYTES);
        count = in.read(pages.getLast(), offset, PAGE_BYTES - offset);
      }
    } catch (EOFException cutOff) {
      // What came before the cut is whole, and the tags will show that the rest is missing.
      return new Unpacked(pages, size);
    } catch (ZipException e) {
      throw damaged("it cannot be unpacked");
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
    return new Unpacked(pages, size);
  }
}
