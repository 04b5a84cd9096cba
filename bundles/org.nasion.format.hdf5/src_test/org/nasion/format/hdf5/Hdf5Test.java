package org.nasion.format.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jhdf.HdfFile;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5Test {
  private @TempDir Path folder;

  /** Windows would keep a mapped file locked; Linux lists the mappings. */
  @ParameterizedTest
  @ValueSource(longs = {0, 3L << 30})
  void noMappingOutlivesTheReading(long sparseBytes) throws IOException {
    Path mappings = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(mappings));
    Path file = folder.resolve("a.h5");
    Hdf5Writer writer = new Hdf5Writer();
    writer.put("values", new double[] {1, 2, 3});
    writer.write(file);
    try (RandomAccessFile padded = new RandomAccessFile(file.toFile(), "rw")) {
      padded.setLength(padded.length() + sparseBytes);
    }
    assertArrayEquals(
        new double[] {1, 2, 3}, Hdf5.read(file, root -> root.get("values").numbers()));
    assertFalse(Files.readString(mappings).contains(file.toRealPath().toString()));
  }

  @Test
  void stringsAreWrittenWithAVariableLength(@TempDir Path place) {
    String[] many =
        IntStream.range(0, 2500).mapToObj(i -> "perché ".repeat(i % 3) + i).toArray(String[]::new);
    Hdf5Writer out = new Hdf5Writer();
    out.put("a/many", many);
    out.put("a/one", "1.1");
    out.put("a/none", "");
    out.write(place.resolve("b.h5"));
    try (HdfFile file = new HdfFile(place.resolve("b.h5"))) {
      assertInstanceOf(VariableLength.class, file.getDatasetByPath("a/one").getDataType());
      assertEquals("1.1", file.getDatasetByPath("a/one").getData());
      assertEquals("", file.getDatasetByPath("a/none").getData());
      assertArrayEquals(many, (String[]) file.getDatasetByPath("a/many").getData());
    }
  }
}
