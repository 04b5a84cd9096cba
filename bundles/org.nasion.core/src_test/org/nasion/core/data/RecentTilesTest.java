package org.nasion.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentTilesTest {
  private static final int SIZE = 1000;
  private static final Reference<?> OWNER = new WeakReference<>(RecentTilesTest.class);

  private static float[] filled(int value) {
    float[] tile = new float[SIZE];
    Arrays.fill(tile, value);
    return tile;
  }

  @Test
  void theTileReadLongestAgoMakesRoom() {
    RecentTiles recent = new RecentTiles(2 * SIZE * Float.BYTES);
    float[] into = new float[SIZE];
    recent.keep(new RecentTiles.Key(OWNER, 1), filled(10));
    recent.keep(new RecentTiles.Key(OWNER, 2), filled(20));
    assertTrue(recent.copy(new RecentTiles.Key(OWNER, 1), 0, into, 0, SIZE));
    recent.keep(new RecentTiles.Key(OWNER, 3), filled(30));
    assertFalse(recent.copy(new RecentTiles.Key(OWNER, 2), 0, into, 0, SIZE));
    assertTrue(recent.copy(new RecentTiles.Key(OWNER, 1), 0, into, 0, SIZE));
    assertArrayEquals(filled(10), into);
  }

  @Test
  void anAbandonedTileMakesRoomBeforeTheBudgetIsSpent() {
    RecentTiles recent = new RecentTiles(100 * SIZE * Float.BYTES);
    Reference<?> gone = new WeakReference<>(recent);
    float[] into = new float[SIZE];
    recent.keep(new RecentTiles.Key(gone, 0), filled(10));
    recent.keep(new RecentTiles.Key(OWNER, 0), filled(20));
    gone.clear();
    recent.keep(new RecentTiles.Key(OWNER, 1), filled(30));
    recent.keep(new RecentTiles.Key(OWNER, 2), filled(40));
    assertFalse(recent.copy(new RecentTiles.Key(gone, 0), 0, into, 0, SIZE));
    for (int tile = 0; tile < 3; tile++) {
      assertTrue(recent.copy(new RecentTiles.Key(OWNER, tile), 0, into, 0, SIZE));
      assertArrayEquals(filled(20 + 10 * tile), into);
    }
  }

  @Test
  void threadsNeverSeeAnotherTilesValues() {
    RecentTiles recent = new RecentTiles(3 * SIZE * Float.BYTES);
    long hits =
        new Random(1)
            .ints(200_000, 0, 6)
            .parallel()
            .filter(
                tile -> {
                  RecentTiles.Key key = new RecentTiles.Key(OWNER, tile);
                  float[] into = new float[SIZE];
                  if (!recent.copy(key, 0, into, 0, SIZE)) {
                    recent.keep(key, filled(tile));
                    return false;
                  }
                  assertTrue(Arrays.equals(filled(tile), into));
                  return true;
                })
            .count();
    assertTrue(hits > 10_000);
  }
}
