package org.nasion.core.data;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Objects;

/**
 * Samples that are computed in tiles at fixed positions, so that a result never depends on how it
 * is read. Recent tiles stay in memory, within one budget for the whole program.
 */
public final class Tiles implements Samples {
  private static final int VALUES_PER_TILE = 1 << 16;
  private static final RecentTiles RECENT =
      new RecentTiles(Math.min(Runtime.getRuntime().maxMemory() / 6, 192L << 20));

  private final Reference<Tiles> identity = new WeakReference<>(this);
  private final int channels;
  private final long length;
  private final int tileLength;
  private final Samples computation;

  /**
   * Tiles over samples 0 to {@code length}.
   *
   * @param computation is asked only for whole tiles, the last of which may be short
   */
  public Tiles(int channels, long length, int tileLength, Samples computation) {
    this.channels = channels;
    this.length = length;
    this.tileLength = tileLength;
    this.computation = computation;
  }

  /** A number of samples for which a tile of so many channels stays in the processor's cache. */
  public static int lengthFor(int channels) {
    return Math.max(64, Integer.highestOneBit(VALUES_PER_TILE / Math.max(1, channels)));
  }

  @Override
  public Block read(long start, int count) {
    Objects.checkFromIndexSize(start, count, length);
    Block block = new Block(channels, count);
    for (int done = 0; done < count; ) {
      int offset = (int) ((start + done) % tileLength);
      long first = start + done - offset;
      int taken = Math.min(count - done, tileLength - offset);
      RecentTiles.Key key = new RecentTiles.Key(identity, first);
      if (!RECENT.copy(key, offset * channels, block.values(), done * channels, taken * channels)) {
        Block tile = computation.read(first, (int) Math.min(tileLength, length - first));
        block.paste(done, tile, offset, taken);
        RECENT.keep(key, tile.values());
      }
      done += taken;
    }
    return block;
  }
}
