package org.nasion.core.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nasion.core.decoder.Labels;

/** Items in sets that can be joined (union-find). A set is known by its first item. */
final class Partition {
  private final int[] parents;

  Partition(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** Numbers the distinct keys from 0, in order of first use. */
  static int[] numbered(int size, IntFunction<?> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] numbered = new int[size];
    Arrays.setAll(numbered, item -> numbers.computeIfAbsent(key.apply(item), _ -> numbers.size()));
    return numbered;
  }

  /** The items of each number, in rising order. */
  static int[][] members(int[] numbers) {
    return Labels.of(numbers).members();
  }

  int first(int item) {
    int at = item;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** False if they were in one set already. */
  boolean join(int one, int other) {
    int a = first(one);
    int b = first(other);
    parents[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }

  /** Joins the items that have one number; false if that changes nothing. */
  boolean joinAlike(int[] numbers) {
    boolean changed = false;
    for (int[] alike : members(numbers)) {
      for (int item : alike) {
        changed |= join(alike[0], item);
      }
    }
    return changed;
  }

  int[] numbers() {
    return numbered(parents.length, this::first);
  }
}
