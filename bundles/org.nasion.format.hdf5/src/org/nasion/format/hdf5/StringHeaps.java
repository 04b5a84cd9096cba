package org.nasion.format.hdf5;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** The global heaps in which strings of variable length lie. */
final class StringHeaps {
  /** A reference is the string's length, its heap's address, and its number there. */
  static final int REFERENCE_BYTES = 16;

  private static final int HEADER_BYTES = 16;
  private static final int LEAST_HEAP_BYTES = 4096;
  private static final int STRINGS_IN_HEAP = 1000;

  private final Map<String, byte[]> references = new HashMap<>();

  /** {@code place} puts a heap into the file, and gives its address. */
  StringHeaps(List<String> distinct, ToLongFunction<byte[]> place) {
    for (int first = 0; first < distinct.size(); first += STRINGS_IN_HEAP) {
      List<String> own =
          distinct.subList(first, Math.min(distinct.size(), first + STRINGS_IN_HEAP));
      List<byte[]> texts = own.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
      long address = place.applyAsLong(heap(texts));
      for (int i = 0; i < own.size(); i++) {
        references.put(
            own.get(i),
            new Fields().ints(texts.get(i).length).longs(address).ints(i + 1).toArray());
      }
    }
  }

  byte[] reference(String text) {
    return Objects.requireNonNull(references.get(text));
  }

  /** Objects are padded to eight bytes, and the last, numbered 0, is the free space. */
  private static byte[] heap(List<byte[]> texts) {
    Fields objects = new Fields();
    for (int i = 0; i < texts.size(); i++) {
      byte[] text = texts.get(i);
      objects.shorts(i + 1, 0).ints(0).longs(text.length).raw(text).raw(new byte[-text.length & 7]);
    }
    int free = Math.max(HEADER_BYTES, LEAST_HEAP_BYTES - HEADER_BYTES - objects.size());
    objects.shorts(0, 0).ints(0).longs(free).raw(new byte[free - HEADER_BYTES]);
    return new Fields()
        .bytes('G', 'C', 'O', 'L', 1, 0, 0, 0)
        .longs(HEADER_BYTES + objects.size())
        .raw(objects.toArray())
        .toArray();
  }
}
