package org.nasion.core.format;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.nasion.core.InputException;

/**
 * A file open for one lazy read. It is neither mapped, which would count as memory, nor read
 * through a channel, which a thread's interruption would close. Failures name the file.
 */
public final class DataFile implements AutoCloseable {
  /** The size of a read whose bytes stay in the processor's cache until they are converted. */
  public static final int PIECE_BYTES = 1 << 16;

  private final Path path;
  private final RandomAccessFile file;

  public DataFile(Path path) {
    this.path = path;
    try {
      file = new RandomAccessFile(path.toFile(), "r");
    } catch (FileNotFoundException e) {
      throw InputException.of(
          path,
          Files.notExists(path)
              ? new NoSuchFileException(path.toString())
              : Files.isReadable(path) ? e : new AccessDeniedException(path.toString()));
    }
  }

  /** A new little-endian buffer with these bytes. */
  public ByteBuffer read(long position, int count) {
    ByteBuffer buffer = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    read(position, buffer.array(), count);
    return buffer;
  }

  /** Fills the start of an array. */
  public void read(long position, byte[] into, int count) {
    try {
      file.seek(position);
      file.readFully(into, 0, count);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }
}
