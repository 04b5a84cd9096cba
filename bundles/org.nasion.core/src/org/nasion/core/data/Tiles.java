package org.nasion.core.data;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Samples that are computed in tiles at fixed positions, so that a result never depends on how it
 * is read. Recent tiles stay in memory, within one budget for the whole program.
 */
public final class Tiles implements Samples {
  private static final long BUDGET_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 6, 192L << 20);
  private static final int VALUES_PER_TILE = 1 << 16;
  private static final AtomicLong IDENTITIES = new AtomicLong();
  private static final Map<Key, Block> RECENT = new LinkedHashMap<>(256, 0.75f, true);
  private static long bytesHeld;

  private record Key(long owner, long tile) {}

  private final long identity = IDENTITIES.incrementAndGet();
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
      Block tile = tile((start + done) / tileLength);
      int offset = (int) ((start + done) % tileLength);
      int taken = Math.min(count - done, tile.length() - offset);
      block.paste(done, tile, offset, taken);
      done += taken;
    }
    return block;
  }

  /** Keeps a tile that was computed on the way to something else; it must not change afterwards. */
  public void offer(long tile, Block block) {
    synchronized (RECENT) {
      if (RECENT.putIfAbsent(new Key(identity, tile), block) == null) {
        bytesHeld += bytes(block);
      }
      Iterator<Block> oldestFirst = RECENT.values().iterator();
      while (bytesHeld > BUDGET_BYTES) {
        bytesHeld -= bytes(oldestFirst.next());
        oldestFirst.remove();
      }
    }
  }

  private Block tile(long tile) {
    synchronized (RECENT) {
      Block known = RECENT.get(new Key(identity, tile));
      if (known != null) {
        return known;
      }
    }
    long start = tile * tileLength;
    Block computed = computation.read(start, (int) Math.min(tileLength, length - start));
    offer(tile, computed);
    return computed;
  }

  private static long bytes(Block block) {
    return (long) Float.BYTES * block.values().length;
  }
}
