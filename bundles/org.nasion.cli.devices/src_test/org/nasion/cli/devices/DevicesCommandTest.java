package org.nasion.cli.devices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.extension.Terminal;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.SerialPair;
import picocli.CommandLine;

class DevicesCommandTest {
  @TempDir Path folder;

  private static String run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(OutputStream.nullOutputStream()),
            false,
            ClasspathCatalog.get());
    assertEquals(0, CommandLine.populateCommand(new DevicesCommand(), words).run(terminal));
    return out.toString(StandardCharsets.UTF_8);
  }

  private static void assertRefused(String reason, String... words) {
    String message =
        String.valueOf(assertThrows(InputException.class, () -> run(words)).getMessage());
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aDriverShowsItsSettings() {
    String text = run("stimulation-box");
    assertTrue(text.contains("port (required)") && text.contains("pace (by default 15 ms)"), text);
    assertRefused("stimulation-box", "stimulation-bx");
  }

  @Test
  void nothingIsSentUnasked() throws IOException {
    try (SerialPair pair = new SerialPair(folder)) {
      String port = "port=" + pair.port();
      String list = folder.resolve("list.csv").toString();
      assertEquals(
          1010, run("stimulation-box", port, "--dry-run", "--yes", "--save", list).lines().count());
      assertRefused("not confirmed", "stimulation-box", port, "--save", list);
      assertRefused("--save", "stimulation-box", port, "--yes");
      assertRefused("leave out --send", "stimulation-box", port, "--send", "1");
      assertRefused(
          "given twice", "stimulation-box", port, "seed=1", "seed=2", "--yes", "--save", list);
      assertRefused("--dry-run", "serial", port, "--send", "1", "--dry-run");
      assertEquals("", pair.drain());
      assertFalse(Files.exists(Path.of(list)));
    }
  }

  @Test
  void codesGoToATriggerBox() throws IOException {
    try (SerialPair pair = new SerialPair(folder)) {
      assertEquals(
          List.of("sent 65", "sent 66"),
          run("serial", "port=" + pair.port(), "pulse=none", "--send", "65,66").lines().toList());
      assertEquals("AB", pair.drain());
    }
  }

  @Test
  void theProductSendsAListAndSaysHowFarItGotWhenItIsEnded() throws Exception {
    String command = System.getProperty("nasion.command", "");
    assumeFalse(command.isEmpty(), "no assembled product is named by nasion.command");
    try (SerialPair pair = new SerialPair(folder)) {
      Path said = folder.resolve("said.txt");
      Process product =
          new ProcessBuilder(
                  command,
                  "devices",
                  "stimulation-box",
                  "port=" + pair.port(),
                  "pace=200 ms",
                  "--yes",
                  "--save",
                  "list.csv")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(said.toFile())
              .start();
      try {
        pair.awaitBytes(3);
      } finally {
        product.destroy();
      }
      assertNotEquals(0, product.waitFor());
      int sent = pair.drain().length();
      assertTrue(
          Files.readString(said).contains("stopped after " + sent + " of 1010 stimuli"),
          Files.readString(said));
      assertEquals(
          sent,
          Files.readAllLines(folder.resolve("list.csv")).stream()
              .filter(line -> line.contains(",yes,"))
              .count());
    }
  }
}
