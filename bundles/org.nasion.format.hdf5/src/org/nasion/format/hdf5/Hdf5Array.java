package org.nasion.format.hdf5;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value on its way into a dataset: a string, a number, or nested arrays of either. */
final class Hdf5Array {
  private final int[] shape;

  /** The innermost arrays; a single value is an array of one. */
  private final List<Object> rows;

  private final Class<?> element;

  Hdf5Array(Object value) {
    IntStream.Builder lengths = IntStream.builder();
    List<Object> level = List.of(asArray(value));
    Class<?> type = level.getFirst().getClass();
    for (; ; type = type.getComponentType()) {
      lengths.add(level.isEmpty() ? 0 : Array.getLength(level.getFirst()));
      if (!type.getComponentType().isArray()) {
        break;
      }
      level = level.stream().flatMap(array -> Arrays.stream((Object[]) array)).toList();
    }
    shape = value.getClass().isArray() ? lengths.build().toArray() : new int[0];
    rows = level;
    element = type.getComponentType();
  }

  private static Object asArray(Object value) {
    return switch (value) {
      case String text -> new String[] {text};
      case Integer number -> new int[] {number};
      case Long number -> new long[] {number};
      case Number number -> new double[] {number.doubleValue()};
      default -> value;
    };
  }

  Stream<String> strings() {
    return rows.stream()
        .flatMap(row -> row instanceof String[] texts ? Arrays.stream(texts) : Stream.empty());
  }

  long bytes() {
    return Arrays.stream(shape).asLongStream().reduce(elementBytes(), Math::multiplyExact);
  }

  /** Version 2: a scalar, or a simple array. */
  Fields dataspace() {
    return new Fields()
        .bytes(2, shape.length, 0, shape.length == 0 ? 0 : 1)
        .longs(Arrays.stream(shape).asLongStream().toArray());
  }

  /** Each begins with its version and class, three bytes of flags, and its size. */
  Fields datatype() {
    int bytes = elementBytes();
    if (element == String.class) {
      boolean ascii = strings().flatMapToInt(String::chars).allMatch(letter -> letter < 0x80);
      return new Fields()
          .bytes(0x19, 1, ascii ? 0 : 1, 0)
          .ints(bytes)
          .bytes(0x10, 0, 0, 0)
          .ints(1)
          .shorts(0, Byte.SIZE);
    } else if (element == double.class) {
      return new Fields()
          .bytes(0x11, 0x20, 63, 0)
          .ints(bytes)
          .shorts(0, 64)
          .bytes(52, 11, 0, 52)
          .ints(1023);
    } else if (element == float.class) {
      return new Fields()
          .bytes(0x11, 0x20, 31, 0)
          .ints(bytes)
          .shorts(0, 32)
          .bytes(23, 8, 0, 23)
          .ints(127);
    }
    return new Fields().bytes(0x10, 0x08, 0, 0).ints(bytes).shorts(0, Byte.SIZE * bytes);
  }

  Stream<byte[]> rows(StringHeaps strings) {
    return rows.stream()
        .map(
            row -> {
              ByteBuffer bytes =
                  ByteBuffer.allocate(Array.getLength(row) * elementBytes())
                      .order(ByteOrder.LITTLE_ENDIAN);
              switch (row) {
                case String[] texts ->
                    Arrays.stream(texts).map(strings::reference).forEach(bytes::put);
                case double[] numbers -> bytes.asDoubleBuffer().put(numbers);
                case float[] numbers -> bytes.asFloatBuffer().put(numbers);
                case long[] numbers -> bytes.asLongBuffer().put(numbers);
                case int[] numbers -> bytes.asIntBuffer().put(numbers);
                default -> throw new IllegalArgumentException("no dataset holds " + element);
              }
              return bytes.array();
            });
  }

  private int elementBytes() {
    return element == String.class
        ? StringHeaps.REFERENCE_BYTES
        : element == float.class || element == int.class ? Integer.BYTES : Long.BYTES;
  }
}
