package org.nasion.format.mat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.nasion.core.WholeFile;

/** Writes small values as an uncompressed MAT-file of level 5, with numbers as doubles. */
public final class MatWriter {
  private static final int FIELD_NAME_BYTES = 64;

  private MatWriter() {}

  public static void write(Path file, Map<String, MatValue> variables) {
    WholeFile.write(
        file,
        out -> {
          out.write(
              String.format(
                      Locale.ROOT,
                      "%-116s\0\0\0\0\0\0\0\0\0\1IM",
                      "MATLAB 5.0 MAT-file, written by Nasion")
                  .getBytes(StandardCharsets.US_ASCII));
          for (Map.Entry<String, MatValue> variable : variables.entrySet()) {
            out.write(matrix(variable.getKey(), variable.getValue()));
          }
        });
  }

  /** Text as the name of a field: a letter, and then letters, digits and underscores. */
  public static String fieldName(String text) {
    String plain = text.replaceAll("\\W", "_").replaceFirst("^(?![A-Za-z])", "x");
    return plain.substring(0, Math.min(plain.length(), FIELD_NAME_BYTES - 1));
  }

  private static byte[] matrix(String name, MatValue value) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    switch (value) {
      case MatValue.Numeric numeric -> {
        double[] numbers = numeric.numbers();
        ByteBuffer bytes = buffer(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        begin(body, Version5.DOUBLE, name, numeric.shape());
        body.writeBytes(element(Elements.DOUBLE, bytes.array()));
      }
      case MatValue.Text(String text) -> {
        begin(body, Version5.CHAR, name, Math.min(1, text.length()), text.length());
        body.writeBytes(element(Elements.UTF16, text.getBytes(StandardCharsets.UTF_16LE)));
      }
      case MatValue.Items cells when !cells.structures() -> {
        begin(body, Version5.CELL, name, 1, cells.items().size());
        cells.items().forEach(item -> body.writeBytes(matrix("", item)));
      }
      case MatValue.Items _, MatValue.Structure _ -> {
        List<String> names =
            value.items().stream()
                .flatMap(item -> item.fields().keySet().stream())
                .distinct()
                .toList();
        begin(
            body,
            names.isEmpty() ? Version5.DOUBLE : Version5.STRUCT,
            name,
            Math.min(1, value.items().size()),
            value.items().size());
        body.writeBytes(
            names.isEmpty() ? element(Elements.DOUBLE, new byte[0]) : fieldNames(names));
        value
            .items()
            .forEach(
                item -> names.forEach(field -> body.writeBytes(matrix("", item.field(field)))));
      }
    }
    return element(Elements.MATRIX, body.toByteArray());
  }

  /** The width of the names comes first, in the short form of an element. */
  private static byte[] fieldNames(List<String> names) {
    String padded =
        names.stream()
            .map(field -> field + "\0".repeat(FIELD_NAME_BYTES - field.length()))
            .collect(Collectors.joining());
    byte[] list = element(Elements.INT8, padded.getBytes(StandardCharsets.US_ASCII));
    return buffer(Elements.TAG_BYTES + list.length)
        .putInt(Integer.BYTES << 16 | Elements.INT32)
        .putInt(FIELD_NAME_BYTES)
        .put(list)
        .array();
  }

  private static void begin(ByteArrayOutputStream body, int kind, String name, int... shape) {
    ByteBuffer lengths = buffer(Integer.BYTES * shape.length);
    lengths.asIntBuffer().put(shape);
    body.writeBytes(element(Elements.UINT32, buffer(Long.BYTES).putInt(kind).array()));
    body.writeBytes(element(Elements.INT32, lengths.array()));
    body.writeBytes(element(Elements.INT8, name.getBytes(StandardCharsets.US_ASCII)));
  }

  private static byte[] element(int type, byte[] content) {
    return buffer(
            Elements.TAG_BYTES
                + Math.ceilDiv(content.length, Elements.TAG_BYTES) * Elements.TAG_BYTES)
        .putInt(type)
        .putInt(content.length)
        .put(content)
        .array();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
