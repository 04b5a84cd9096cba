package org.nasion.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;

/** The lines of a file of any size, in any usual encoding, with the byte at which each begins. */
public final class TextLines implements AutoCloseable {
  /** Room for one channel of five million samples in a row. */
  private static final int LONGEST_LINE_BYTES = 64 << 20;

  /** Room to find that a line is too long. */
  private static final int SPARE_BYTES = 1 << 16;

  private final Path file;
  private final RandomAccessFile in;
  private final Charset wide;
  private final int width;
  private byte[] buffer = new byte[1 << 16];
  private long bufferStart;
  private int at;
  private int filled;
  private boolean ended = true;

  /** From a byte at which a line begins: 0, or an earlier {@link #position}. */
  public TextLines(Path file, long position) throws IOException {
    this.file = file;
    try (InputStream head = Files.newInputStream(file)) {
      wide = TextFile.charsetOf(head.readNBytes(4), StandardCharsets.UTF_8);
    }
    width = wide.name().startsWith("UTF-16") ? 2 : 1;
    in = new RandomAccessFile(file.toFile(), "r");
    bufferStart = position;
  }

  /** The byte at which the next line begins. */
  public long position() {
    return bufferStart + at;
  }

  /** False if the latest line had no line end, as when a file was cut off. */
  public boolean wasEnded() {
    return ended;
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    int length = 0;
    boolean ascii = width == 1;
    while (holds(length) && letter(length) != '\n' && letter(length) != '\r') {
      ascii &= buffer[at + length] > 0;
      length += width;
    }
    if (length == 0 && !holds(0)) {
      return null;
    }
    ended = holds(length);
    String line =
        ascii || width == 2
            ? new String(buffer, at, length, ascii ? StandardCharsets.US_ASCII : wide)
            : TextFile.decode(Arrays.copyOfRange(buffer, at, at + length));
    if (ended) {
      boolean isReturn = letter(length) == '\r';
      length = past(length + width, 0);
      length = isReturn ? past(past(length, '\n'), 0) : length;
    }
    at += length;
    return line.startsWith("\ufeff") ? line.substring(1) : line;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** The offset after this letter, if it stands there. */
  private int past(int offset, int letter) throws IOException {
    return holds(offset) && letter(offset) == letter ? offset + width : offset;
  }

  private int letter(int offset) {
    int first = buffer[at + offset] & 0xff;
    if (width == 1) {
      return first;
    }
    int second = buffer[at + offset + 1] & 0xff;
    return wide.equals(StandardCharsets.UTF_16LE) ? first | second << 8 : first << 8 | second;
  }

  /** True if there is a letter so many bytes into the line, which is then in the buffer. */
  private boolean holds(int offset) throws IOException {
    return at + offset + width <= filled || refill(offset);
  }

  private boolean refill(int offset) throws IOException {
    if (offset > LONGEST_LINE_BYTES) {
      throw InputException.inFile(
          file,
          "a line is longer than the limit of "
              + (LONGEST_LINE_BYTES >> 20)
              + " MB; export the data with one sample in each row");
    }
    byte[] next =
        filled - at > buffer.length / 2
            ? new byte[Math.min(2 * buffer.length, LONGEST_LINE_BYTES + SPARE_BYTES)]
            : buffer;
    System.arraycopy(buffer, at, next, 0, filled - at);
    buffer = next;
    bufferStart += at;
    filled -= at;
    at = 0;
    in.seek(bufferStart + filled);
    int read = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(0, read);
    return read > 0 && holds(offset);
  }
}
