package org.nasion.format.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Little-endian fields of an HDF5 structure, one after another. */
final class Fields {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Fields bytes(int... values) {
    return numbers(Byte.BYTES, Arrays.stream(values).asLongStream());
  }

  Fields shorts(int... values) {
    return numbers(Short.BYTES, Arrays.stream(values).asLongStream());
  }

  Fields ints(int... values) {
    return numbers(Integer.BYTES, Arrays.stream(values).asLongStream());
  }

  Fields longs(long... values) {
    return numbers(Long.BYTES, Arrays.stream(values));
  }

  Fields raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  int size() {
    return out.size();
  }

  byte[] toArray() {
    return out.toByteArray();
  }

  /** With the checksum that ends a structure. */
  byte[] checked() {
    return ints(ChecksumUtils.checksum(toArray())).toArray();
  }

  private Fields numbers(int width, LongStream values) {
    values.forEach(
        value ->
            IntStream.range(0, width)
                .forEach(part -> out.write((int) (value >> Byte.SIZE * part))));
    return this;
  }
}
