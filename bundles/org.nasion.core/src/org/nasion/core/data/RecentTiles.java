package org.nasion.core.data;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tiles that were read last, within a budget. They lie outside the heap, and a new one takes
 * the place of the oldest if that is abandoned or the budget is spent, so that streaming a long
 * recording gives the collector no work.
 */
final class RecentTiles {
  /**
   * Its methods are written out, since a record's own are slow to start.
   *
   * @param owner one object for all tiles of a signal, which is cleared when nobody can read them
   */
  record Key(Reference<?> owner, long start) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.owner == owner && key.start == start;
    }

    @Override
    public int hashCode() {
      return Long.hashCode((owner.hashCode() * 31L + start) * 0x9E3779B97F4A7C15L);
    }
  }

  /** Memory that belongs to one tile at a time. */
  private static final class Slot {
    private final FloatBuffer values;
    private @Nullable Key holder;

    Slot(int size) {
      values =
          ByteBuffer.allocateDirect(Float.BYTES * size)
              .order(ByteOrder.nativeOrder())
              .asFloatBuffer();
    }

    synchronized void fill(Key key, float[] tile) {
      values.put(0, tile);
      holder = key;
    }

    synchronized boolean copy(Key key, int from, float[] into, int at, int count) {
      if (!key.equals(holder)) {
        return false;
      }
      values.get(from, into, at, count);
      return true;
    }
  }

  private final Map<Key, Slot> slots = new LinkedHashMap<>(256, 0.75f, true);
  private final long budgetBytes;
  private long bytesHeld;

  RecentTiles(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  /** Copies some of a tile's values, or gives false if it is not held. */
  boolean copy(Key key, int from, float[] into, int at, int count) {
    Slot slot;
    synchronized (this) {
      slot = slots.get(key);
    }
    return slot != null && slot.copy(key, from, into, at, count);
  }

  void keep(Key key, float[] tile) {
    Slot slot = slotFor(key, tile.length);
    if (slot != null) {
      slot.fill(key, tile);
    }
  }

  /** Null if the tile has one already, or is larger than the budget. */
  private synchronized @Nullable Slot slotFor(Key key, int size) {
    long bytes = (long) Float.BYTES * size;
    if (bytes > budgetBytes || slots.containsKey(key)) {
      return null;
    }
    Slot slot = null;
    Iterator<Map.Entry<Key, Slot>> oldestFirst = slots.entrySet().iterator();
    while (slot == null && oldestFirst.hasNext()) {
      Map.Entry<Key, Slot> entry = oldestFirst.next();
      if (bytesHeld + bytes <= budgetBytes && !entry.getKey().owner().refersTo(null)) {
        break;
      }
      Slot oldest = entry.getValue();
      oldestFirst.remove();
      bytesHeld -= (long) Float.BYTES * oldest.values.capacity();
      slot = oldest.values.capacity() == size ? oldest : null;
    }
    slot = slot == null ? new Slot(size) : slot;
    slots.put(key, slot);
    bytesHeld += bytes;
    return slot;
  }
}
