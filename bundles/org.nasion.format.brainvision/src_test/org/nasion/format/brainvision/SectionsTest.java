package org.nasion.format.brainvision;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SectionsTest {
  private @TempDir Path folder;

  /** Each letter of the value stands for one byte. */
  private String read(String codepage, String bytes) throws IOException {
    Path file = folder.resolve("a.vhdr");
    Files.writeString(
        file,
        "[Common Infos]\r\nCodepage=" + codepage + "\r\nName=" + bytes + "\r\n",
        StandardCharsets.ISO_8859_1);
    return new Sections(file).text("Common Infos", "Name", "");
  }

  @Test
  void theCodepageDecidesWhereTheBytesAllowIt() throws IOException {
    assertEquals("é", read("UTF-8", "Ã©"));
    assertEquals("Ã©", read("ANSI", "Ã©"));
    assertEquals("µV", read("UTF-8", "µV"));
  }
}
