package org.nasion.engine.run;

/**
 * Keeps what finished recordings leave behind from filling the machine. Java's serial collector
 * enlarges the heap up to its limit before it looks at old objects even once.
 */
final class Heap {
  private static final double GROWTH = 1.25;

  /**
   * In bytes. The first call always collects, which moves all that starting made out of the
   * nursery, where each of the next fifteen collections would copy it.
   */
  private static long collectedAt;

  private Heap() {}

  static synchronized void collectIfGrown() {
    if (Runtime.getRuntime().totalMemory() > GROWTH * collectedAt) {
      System.gc();
      collectedAt = Runtime.getRuntime().totalMemory();
    }
  }
}
