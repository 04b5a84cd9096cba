package org.nasion.engine.run;

/**
 * Keeps what finished recordings leave behind from filling the machine. Java's serial collector
 * enlarges the heap up to its limit before it looks at old objects even once.
 */
final class Heap {
  private static final double GROWTH = 1.25;

  /** In bytes. */
  private static long collectedAt = Runtime.getRuntime().totalMemory();

  private Heap() {}

  static synchronized void collectIfGrown() {
    if (Runtime.getRuntime().totalMemory() > GROWTH * collectedAt) {
      System.gc();
      collectedAt = Runtime.getRuntime().totalMemory();
    }
  }
}
