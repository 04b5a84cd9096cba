package org.nasion.core.format;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Samples;

/**
 * Compressed samples, which must be unpacked whole: when they are first read, and again if memory
 * ran short.
 */
public final class UnpackedSamples implements Samples {
  /** A gigabyte of floats. */
  private static final long MOST_VALUES = 1L << 28;

  private final Supplier<Block> unpack;
  private SoftReference<Block> unpacked = new SoftReference<>(null);

  /** Refuses at once more values than the limit, or than a third of the program's memory holds. */
  public UnpackedSamples(Path file, long values, Supplier<Block> unpack) {
    long limit = Math.min(MOST_VALUES, Runtime.getRuntime().maxMemory() / 3 / Float.BYTES);
    if (values > limit) {
      throw InputException.inFile(
          file,
          "its "
              + values
              + " compressed values are more than the limit of "
              + limit
              + "; save it without compression, as EEGLAB does when it writes a .set with an .fdt");
    }
    this.unpack = unpack;
  }

  @Override
  public Block read(long start, int count) {
    return whole().slice((int) start, count);
  }

  private synchronized Block whole() {
    Block block = unpacked.get();
    if (block == null) {
      block = unpack.get();
      unpacked = new SoftReference<>(block);
    }
    return block;
  }
}
