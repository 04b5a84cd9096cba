package org.nasion.format.mat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;

/** Small MATLAB values and files for the tests of the formats that use them. */
public final class MatFixtures {
  private MatFixtures() {}

  /** A cell array of texts or values. */
  public static MatValue cell(Object... items) {
    return new MatValue.Items(Arrays.stream(items).map(MatFixtures::value).toList(), false);
  }

  /** A structure, from names and their values in turn. */
  public static MatValue structure(Object... namesAndValues) {
    return new MatValue.Structure(fields(namesAndValues));
  }

  public static Map<String, MatValue> fields(Object... namesAndValues) {
    Map<String, MatValue> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], value(namesAndValues[i + 1]));
    }
    return fields;
  }

  private static MatValue value(Object value) {
    return switch (value) {
      case String text -> new MatValue.Text(text);
      case Number number -> MatValue.of(number.doubleValue());
      case double[] row -> MatValue.of(new int[] {1, row.length}, row);
      case double[][] rows -> MatValue.ofRows(rows);
      default -> (MatValue) value;
    };
  }

  /** As MATLAB saves by default: each variable compressed on its own. */
  public static Path writeCompressed(Path file, Map<String, MatValue> variables)
      throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (Map.Entry<String, MatValue> variable : variables.entrySet()) {
      MatWriter.write(file, Map.ofEntries(variable));
      byte[] plain = Files.readAllBytes(file);
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(packed)) {
        out.write(plain, MatFile.HEADER_BYTES, plain.length - MatFile.HEADER_BYTES);
      }
      whole.write(plain, 0, whole.size() == 0 ? MatFile.HEADER_BYTES : 0);
      whole.writeBytes(
          ByteBuffer.allocate(8)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putInt(Elements.COMPRESSED)
              .putInt(packed.size())
              .array());
      packed.writeTo(whole);
    }
    return Files.write(file, whole.toByteArray());
  }
}
