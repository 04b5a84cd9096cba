package org.nasion.format.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.NumberType;
import org.nasion.format.mat.Choice.Use;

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
  private static final int COMPLEX = 0x800;
  private static final int LARGEST_READ_AT_ONCE = 1 << 16;

  /** For everything but samples, with a share for each value however small. */
  private static final long MOST_BYTES_KEPT = 256L << 20;

  private static final int BYTES_PER_VALUE = 64;
  private static final long MOST_BYTES_UNPACKED = 2L << 30;

  /** Deflate packs no better than this. */
  private static final long BEST_COMPRESSION = 1100;

  private final Path file;
  private final ByteOrder order;
  private final Choice choice;
  private final Map<String, MatValue> variables = new LinkedHashMap<>();
  private final Map<Elements.Source, PackedArrays> packed = new HashMap<>();
  private long bytesKept;
  private long bytesUnpacked;

  Version5(Path file, ByteOrder order, Choice choice) {
    this.file = file;
    this.order = order;
    this.choice = choice;
  }

  MatValue variables() throws IOException {
    long size = Files.size(file);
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
          matrix(
              in, in.tag((end - position) * (compressed ? BEST_COMPRESSION : 1)), 0, Use.BY_SIZE);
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

  private MatValue matrix(Elements in, Elements.Tag tag, int depth, Use given) throws IOException {
    keep(BYTES_PER_VALUE);
    if (tag.type() != Elements.MATRIX || depth > MatFile.DEEPEST) {
      throw MatFile.damaged(
          file, "its values are out of order, or nested more than " + MatFile.DEEPEST + " deep");
    } else if (tag.bytes() == 0) {
      return MatValue.EMPTY;
    }
    int flags = firstNumber(in, tag.end());
    int kind = flags & 0xff;
    if (kind > LAST_NUMERIC) {
      return MatValue.EMPTY;
    }
    int[] shape =
        Arrays.stream(numbers(in, in.tag(tag.end()))).mapToInt(length -> (int) length).toArray();
    String name = firstRow(numbers(in, in.tag(tag.end())), 1).text();
    Use use = depth == 0 ? choice.use(0, name, List.of(), given) : given;
    if (use == Use.SKIP) {
      return MatValue.EMPTY;
    } else if (depth == 0 && use != Use.NAMES && in.source().compressed()) {
      unpack(tag.bytes());
    }
    long count = count(shape);
    MatValue value =
        switch (use == Use.NAMES && kind != STRUCT ? 0 : kind) {
          case CELL -> {
            List<MatValue> items = new ArrayList<>();
            for (long i = 0; i < count; i++) {
              items.add(inner(in, tag.end(), depth, use));
            }
            yield new MatValue.Items(items, false);
          }
          case STRUCT -> structures(in, tag.end(), count, depth, use);
          case CHAR ->
              in.position() >= tag.end() ? MatValue.EMPTY : text(in, in.tag(tag.end()), shape[0]);
          default ->
              use == Use.NAMES
                      || kind < DOUBLE
                      || count == 0
                      || use == Use.SAMPLES && (flags & COMPLEX) != 0
                  ? MatValue.EMPTY
                  : numeric(in, in.tag(tag.end()), shape, use);
        };
    if (depth == 0) {
      variables.put(name, value);
    }
    return value;
  }

  private long count(int[] shape) {
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (shape.length < 2 || Arrays.stream(shape).anyMatch(length -> length < 0) || count > 1e15) {
      throw MatFile.damaged(file, "an array has an impossible size");
    }
    return (long) count;
  }

  private int firstNumber(Elements in, long limit) throws IOException {
    return (int) Arrays.stream(numbers(in, in.tag(limit))).findFirst().orElse(0);
  }

  private MatValue inner(Elements in, long limit, int depth, Use use) throws IOException {
    Elements.Tag tag = in.tag(limit);
    MatValue value = use == Use.SKIP ? MatValue.EMPTY : matrix(in, tag, depth + 1, use);
    in.skipTo(tag.end());
    return value;
  }

  private MatValue structures(Elements in, long limit, long count, int depth, Use use)
      throws IOException {
    int width = Math.max(1, firstNumber(in, limit));
    String joined = firstRow(numbers(in, in.tag(limit)), 1).text();
    List<String> names =
        IntStream.range(0, joined.length() / width)
            .mapToObj(
                i -> joined.substring(i * width, (i + 1) * width).replaceFirst("(?s)\0.*", ""))
            .toList();
    List<Map<String, MatValue>> elements = new ArrayList<>();
    for (long i = 0; i < (use == Use.NAMES ? 1 : count) && !names.isEmpty(); i++) {
      Map<String, MatValue> fields = new LinkedHashMap<>();
      for (String name : names) {
        fields.put(
            name,
            use == Use.NAMES
                ? MatValue.EMPTY
                : inner(in, limit, depth, choice.use(depth + 1, name, names, use)));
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

  private MatValue numeric(Elements in, Elements.Tag tag, int[] shape, Use use) throws IOException {
    NumberType type = in.numberType(tag);
    long count = count(shape);
    if (tag.bytes() != count * type.bytes()) {
      throw MatFile.damaged(file, "an array holds other than its " + count + " numbers");
    } else if (use == Use.WHOLE || use == Use.BY_SIZE && tag.bytes() <= LARGEST_READ_AT_ONCE) {
      return MatValue.of(shape, numbers(in, tag));
    }
    Elements.Source source = in.source();
    long position = in.position();
    PackedArrays together = packed.computeIfAbsent(source, PackedArrays::new);
    return new MatValue.Numeric(
        shape,
        () -> {
          try (Elements again = new Elements(source)) {
            again.skipTo(position);
            return numbers(again, tag);
          } catch (IOException e) {
            throw InputException.of(file, e);
          }
        },
        channels ->
            source.compressed()
                ? together.samples(position, type, count, channels)
                : new BinarySamples(
                    file,
                    source.start() + position,
                    type,
                    order,
                    BinarySamples.unitGains(channels),
                    0));
  }

  private double[] numbers(Elements in, Elements.Tag tag) throws IOException {
    NumberType type = in.numberType(tag);
    keep(tag.bytes() / type.bytes() * Double.BYTES);
    ByteBuffer bytes = in.bytes((int) tag.bytes());
    in.skipTo(tag.end());
    double[] values = new double[bytes.limit() / type.bytes()];
    Arrays.setAll(values, i -> type.get(bytes, i * type.bytes()));
    return values;
  }

  private void unpack(long bytes) {
    bytesUnpacked += bytes;
    if (bytesUnpacked > MOST_BYTES_UNPACKED) {
      throw InputException.inFile(
          file,
          "it unpacks to more than the limit of "
              + (MOST_BYTES_UNPACKED >> 30)
              + " GB; save it without compression, as EEGLAB does when it writes a .set with an .fdt");
    }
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
