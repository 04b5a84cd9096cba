package org.nasion.core.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Model;

class StoredFormsTest {
  private static final Model MODEL =
      Model.of("a kind")
          .with("ragged", new double[][] {{0.1, Double.NaN, -1e-300}, {}})
          .with("names", List.of("", "a\\n\nb", "end"))
          .with("inner", Model.of("part").with("x", 1));

  @Test
  void aModelReadsBackExactly(@TempDir Path folder) {
    ModelFile.write(MODEL, folder.resolve("m.model"));
    Model read = ModelFile.read(folder.resolve("m.model"));
    assertEquals(MODEL.texts(), read.texts());
    assertArrayEquals(MODEL.matrix("ragged"), read.matrix("ragged"));
    assertEquals(1, read.part("inner").number("x"));
  }

  @Test
  void aModelThatIsCutOffAnywhereIsRefusedByName(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.model");
    ModelFile.write(MODEL, file);
    String whole = Files.readString(file);
    for (int length = 0; length < whole.length() - 1; length++) {
      Files.writeString(file, whole.substring(0, length));
      assertTrue(
          assertThrows(InputException.class, () -> ModelFile.read(file))
              .getMessage()
              .contains("m.model"));
    }
  }

  @Test
  void usersTextStaysTextInASpreadsheet() {
    assertEquals(
        "'=1+1,'@x,'-cmd|x,-1.5e-7,\"a,\"\"b\"\"\"\n",
        Csv.line(List.of("=1+1", "@x", "-cmd|x", "-1.5e-7", "a,\"b\"")));
  }

  @Test
  void aFailedWriteLeavesTheEarlierFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("late.csv");
    WholeFile.write(file, "earlier");
    InputException full =
        assertThrows(
            InputException.class,
            () ->
                WholeFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }));
    assertTrue(full.getMessage().contains("the disk is full"));
    assertEquals("earlier", Files.readString(file));
    assertArrayEquals(new String[] {"late.csv"}, folder.toFile().list());
  }
}
