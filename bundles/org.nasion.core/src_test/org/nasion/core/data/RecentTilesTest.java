package org.nasion.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentTilesTest {
  private static final int SIZE = 1000;

  private static float[] filled(int value) {
    float[] tile = new float[SIZE];
    Arrays.fill(tile, value);
    return tile;
  }

  @Test
  void theTileReadLongestAgoMakesRoom() {
    RecentTiles recent = new RecentTiles(2 * SIZE * Float.BYTES);
    float[] into = new float[SIZE];
    recent.keep(new RecentTiles.Key(1, 0), filled(10));
    recent.keep(new RecentTiles.Key(2, 0), filled(20));
    assertTrue(recent.copy(new RecentTiles.Key(1, 0), 0, into, 0, SIZE));
    recent.keep(new RecentTiles.Key(3, 0), filled(30));
    assertFalse(recent.copy(new RecentTiles.Key(2, 0), 0, into, 0, SIZE));
    assertTrue(recent.copy(new RecentTiles.Key(1, 0), 0, into, 0, SIZE));
    assertArrayEquals(filled(10), into);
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
                  RecentTiles.Key key = new RecentTiles.Key(1, tile);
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
