package org.nasion.core.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
  /** Several of these mislead detectors that count letters. */
  private static final List<String> WORDS =
      List.of(
          "µV", "°C", "ça", "Jürgen", "Größe", "süß", "élève", "ação", "città", "hyvää", "Cz", "1");

  private @TempDir Path folder;

  private Path saved(String text, String encoding) throws IOException {
    return Files.write(folder.resolve("t"), text.getBytes(Charset.forName(encoding)));
  }

  private static List<String> linesOf(Path file) throws IOException {
    List<String> all = new ArrayList<>();
    long position = 0;
    while (position < Files.size(file)) {
      try (TextLines lines = new TextLines(file, position)) {
        all.add(lines.next());
        position = lines.position();
      }
    }
    return all;
  }

  @Test
  void shortWesternTextsReadAlikeInEveryUsualEncoding() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      String text =
          random
              .ints(1 + i % 4, 0, WORDS.size())
              .mapToObj(WORDS::get)
              .collect(Collectors.joining("\n", "", "\n"));
      for (String encoding :
          List.of("UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE")) {
        Path file = saved(text.replace("\n", List.of("\n", "\r\n", "\r").get(i % 3)), encoding);
        assertEquals(text, TextFile.read(file, 999), encoding);
        assertEquals(text.lines().toList(), linesOf(file), encoding);
      }
    }
  }

  @Test
  void unicodeKeepsEveryScriptAndALateAccentCounts() throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertEquals("да 左 μ’", TextFile.read(saved("\ufeffда 左 μ’", encoding), 99));
    }
    String late = "1,2\n".repeat(50_000) + "d’été";
    assertEquals(late, TextFile.read(saved(late, "windows-1252"), 1 << 20));
    assertEquals("", TextFile.decode(new byte[0]));
    assertEquals("a\0\0b", TextFile.decode("a\0\0b".getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void xmlIsReadAsItDeclares() throws IOException {
    for (List<String> form :
        List.of(
            List.of("windows-1251", "windows-1251", "да"),
            List.of("utf-16", "UTF-8", "é"),
            List.of("utf-16", "UTF-16", "é"),
            List.of("utf-8", "windows-1252", "é"))) {
      String xml = "<?xml version='1.0' encoding='" + form.get(0) + "'?><a>" + form.get(2) + "</a>";
      assertEquals(xml, TextFile.read(saved(xml, form.get(1)), 999, XmlElement::declaredEncoding));
    }
  }
}
