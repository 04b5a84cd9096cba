package org.nasion.format.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.UnpackedSamples;

/**
 * Parses MAT-files of level 5, as MathWorks documents them. Large arrays stay in the file until
 * they are asked for.
 */
final class Version5 {
  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int CHAR = 4;
  static final int DOUBLE = 6;

  private static final int LAST_NUMERIC = 15;
  private static final int LARGEST_READ_AT_ONCE = 1 << 16;

  /** For everything but samples, with a share for each value however small. */
  private static final long MOST_BYTES_KEPT = 256L << 20;

  private static final int BYTES_PER_VALUE = 64;
  private static final long MOST_BYTES_UNPACKED = 2L << 30;

  private final Path file;
  private final ByteOrder order;
  private final Predicate<String> wanted;
  private final Map<String, MatValue> variables = new LinkedHashMap<>();
  private long bytesKept;

  Version5(Path file, ByteOrder order, Predicate<String> wanted) {
    this.file = file;
    this.order = order;
    this.wanted = wanted;
  }

  MatValue variables() throws IOException {
    long size = Files.size(file);
    long unpacked = 0;
    try (DataFile top = new DataFile(file)) {
      for (long position = MatFile.HEADER_BYTES; position + Elements.TAG_BYTES <= size; ) {
        ByteBuffer tag = top.read(position, Elements.TAG_BYTES).order(order);
        boolean compressed = tag.getInt() == Elements.COMPRESSED;
        long end = position + Elements.TAG_BYTES + Integer.toUnsignedLong(tag.getInt());
        if (end > size) {
          throw InputException.inFile(
              file,
              "the file is cut off: it has "
                  + size
                  + " bytes, and its variables need "
                  + end
                  + "; copy it again from its source");
        }
        try (Elements in =
            new Elements(
                new Elements.Source(
                    file,
                    order,
                    compressed ? position + Elements.TAG_BYTES : position,
                    compressed))) {
          Elements.Tag variable = in.tag(compressed ? Long.MAX_VALUE : end - position);
          unpacked += compressed ? variable.bytes() : 0;
          if (unpacked > MOST_BYTES_UNPACKED) {
            throw InputException.inFile(
                file,
                "it unpacks to more than the limit of "
                    + (MOST_BYTES_UNPACKED >> 30)
                    + " GB; save it without compression, as EEGLAB does when it writes a .set with an .fdt");
          }
          matrix(in, variable, 0);
        }
        position = end;
      }
    }
    return new MatValue.Structure(variables);
  }

  /** Of characters that run down each column in turn. */
  static MatValue firstRow(double[] codes, int rows) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < codes.length; i += Math.max(1, rows)) {
      text.append((char) codes[i]);
    }
    return new MatValue.Text(text.toString());
  }

  private MatValue matrix(Elements in, Elements.Tag tag, int depth) throws IOException {
    keep(BYTES_PER_VALUE);
    if (tag.type() != Elements.MATRIX || depth > MatFile.DEEPEST) {
      throw new IllegalStateException(
          "its MATLAB values are out of order, or nested more than " + MatFile.DEEPEST + " deep");
    } else if (tag.bytes() == 0) {
      return MatValue.EMPTY;
    }
    int kind = (int) numbers(in, in.tag(tag.end()))[0] & 0xff;
    if (kind > LAST_NUMERIC) {
      return MatValue.EMPTY;
    }
    int[] shape =
        Arrays.stream(numbers(in, in.tag(tag.end()))).mapToInt(length -> (int) length).toArray();
    String name = firstRow(numbers(in, in.tag(tag.end())), 1).text();
    if (depth == 0 && !wanted.test(name)) {
      return MatValue.EMPTY;
    }
    long count = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    MatValue value =
        switch (kind) {
          case CELL -> {
            List<MatValue> items = new ArrayList<>();
            for (long i = 0; i < count; i++) {
              items.add(inner(in, tag.end(), depth, true));
            }
            yield new MatValue.Items(items, false);
          }
          case STRUCT -> structures(in, tag.end(), count, depth);
          case CHAR ->
              in.position() >= tag.end() ? MatValue.EMPTY : text(in, in.tag(tag.end()), shape[0]);
          default ->
              kind < DOUBLE || count == 0
                  ? MatValue.EMPTY
                  : numeric(in, in.tag(tag.end()), shape, count);
        };
    if (depth == 0) {
      variables.put(name, value);
    }
    return value;
  }

  private MatValue inner(Elements in, long limit, int depth, boolean needed) throws IOException {
    Elements.Tag tag = in.tag(limit);
    MatValue value = needed ? matrix(in, tag, depth + 1) : MatValue.EMPTY;
    in.skipTo(tag.end());
    return value;
  }

  private MatValue structures(Elements in, long limit, long count, int depth) throws IOException {
    int width = Math.max(1, (int) numbers(in, in.tag(limit))[0]);
    String joined = firstRow(numbers(in, in.tag(limit)), 1).text();
    List<String> names =
        IntStream.range(0, joined.length() / width)
            .mapToObj(
                i -> joined.substring(i * width, (i + 1) * width).replaceFirst("(?s)\0.*", ""))
            .toList();
    boolean picked = MatFile.picksFields(depth + 1, names);
    List<Map<String, MatValue>> elements = new ArrayList<>();
    for (long i = 0; i < count && !names.isEmpty(); i++) {
      Map<String, MatValue> fields = new LinkedHashMap<>();
      for (String name : names) {
        fields.put(name, inner(in, limit, depth, !picked || wanted.test(name)));
      }
      elements.add(fields);
    }
    return MatValue.ofStructures(elements);
  }

  private MatValue text(Elements in, Elements.Tag tag, int rows) throws IOException {
    if (tag.type() != Elements.UTF8 || rows > 1) {
      return firstRow(numbers(in, tag), rows);
    }
    keep(tag.bytes());
    return new MatValue.Text(
        new String(in.bytes((int) tag.bytes()).array(), StandardCharsets.UTF_8));
  }

  private MatValue numeric(Elements in, Elements.Tag tag, int[] shape, long count)
      throws IOException {
    NumberType type = tag.numberType();
    if (tag.bytes() != count * type.bytes()) {
      throw new IllegalStateException("an array holds other than its " + count + " numbers");
    } else if (tag.bytes() <= LARGEST_READ_AT_ONCE) {
      return MatValue.of(shape, numbers(in, tag));
    }
    Elements.Source source = in.source();
    long position = in.position();
    return new MatValue.Numeric(
        shape,
        () -> reread(source, position, again -> numbers(again, tag)),
        channels ->
            source.compressed()
                ? new UnpackedSamples(
                    file,
                    count,
                    () ->
                        reread(
                            source,
                            position,
                            again ->
                                floats(again, type, new Block(channels, (int) (count / channels)))))
                : new BinarySamples(
                    file,
                    source.start() + position,
                    type,
                    order,
                    BinarySamples.unitGains(channels),
                    0));
  }

  private interface Reading<T> {
    T from(Elements in) throws IOException;
  }

  private static <T> T reread(Elements.Source source, long position, Reading<T> reading) {
    try (Elements in = new Elements(source)) {
      in.skipTo(position);
      return reading.from(in);
    } catch (IOException e) {
      throw InputException.of(source.file(), e);
    }
  }

  private static Block floats(Elements in, NumberType type, Block block) throws IOException {
    float[] values = block.values();
    int step = DataFile.PIECE_BYTES / type.bytes();
    for (int done = 0; done < values.length; done += step) {
      int taken = Math.min(step, values.length - done);
      ByteBuffer bytes = in.bytes(taken * type.bytes());
      for (int i = 0; i < taken; i++) {
        values[done + i] = (float) type.get(bytes, i * type.bytes());
      }
    }
    return block;
  }

  private double[] numbers(Elements in, Elements.Tag tag) throws IOException {
    NumberType type = tag.numberType();
    keep(tag.bytes() / type.bytes() * Double.BYTES);
    ByteBuffer bytes = in.bytes((int) tag.bytes());
    in.skipTo(tag.end());
    double[] values = new double[bytes.limit() / type.bytes()];
    Arrays.setAll(values, i -> type.get(bytes, i * type.bytes()));
    return values;
  }

  private void keep(long bytes) {
    bytesKept += bytes;
    if (bytesKept > MOST_BYTES_KEPT) {
      throw InputException.inFile(
          file,
          "apart from its samples it holds more than the limit of "
              + (MOST_BYTES_KEPT >> 20)
              + " MB; save it again with fewer events or fields");
    }
  }
}
