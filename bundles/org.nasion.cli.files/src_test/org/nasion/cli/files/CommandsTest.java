package org.nasion.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.extension.Command;
import org.nasion.format.json.Json;
import org.nasion.testkit.Readings;

class CommandsTest {
  private @TempDir Path folder;

  private Path table() throws IOException {
    return Files.writeString(
        folder.resolve("a.csv"),
        "Cz,R1,Marker\n1000001,NaN,\n1000002,4,sì\u001b\n1000003,4,\n1000006,4,\n"
            .replace("\u001b", "\u001b[2J"));
  }

  private static String refusal(Command command, Object... arguments) {
    return String.valueOf(
        assertThrows(InputException.class, () -> Commands.run(command, arguments)).getMessage());
  }

  @Test
  void jsonGivesStatisticsOverTheValuesThatExist() throws IOException {
    Json info =
        Json.read(
            Files.writeString(
                folder.resolve("a.json"),
                Commands.run(new InfoCommand(), table(), "--json", "--stats", "--rate", "2"),
                StandardCharsets.US_ASCII));
    List<Json> channels = info.field("streams").items().getFirst().field("channels").items();
    assertEquals(
        List.of("Cz", "eeg", "uV", "1000001", "1000003"),
        Stream.of("name", "type", "unit", "first", "mean")
            .map(field -> channels.getFirst().field(field).text())
            .toList());
    assertEquals(Math.sqrt(3.5), channels.getFirst().field("sd").number(), 1e-10);
    assertEquals(
        List.of("", "4", "1"),
        Stream.of("first", "mean", "missing")
            .map(field -> channels.getLast().field(field).text())
            .toList());
    assertEquals(0.5, info.field("events").items().getFirst().field("time_s").number());
  }

  @Test
  void thePlainFormSaysWhatWasFoundAndAssumed() throws IOException {
    String text = Commands.run(new InfoCommand(), table(), "--rate", "2 Hz");
    Readings.assertSays(
        text.lines().toList(),
        "2 channels at 2 Hz, 2 s (4 samples)",
        "no position: R1",
        "sì [2J",
        "µV is assumed");
    assertTrue(refusal(new InfoCommand(), table(), "--rate", "0").contains("--rate 0"));
  }

  @Test
  void convertReplacesNothingUnaskedAndNeverItsSource() throws IOException {
    Path header = folder.resolve("b.vhdr");
    Readings.assertSays(
        Commands.run(new ConvertCommand(), table(), header, "--rate", "2").lines().toList(),
        "b.eeg",
        "note: the file states no unit");
    assertEquals(1000006, Readings.of(header).stream().read(3, 1).get(0, 0));
    assertTrue(refusal(new ConvertCommand(), table(), header, "--rate", "2").contains("--force"));
    Commands.run(new ConvertCommand(), table(), header, "--rate", "4", "--force");
    assertEquals(4, Readings.of(header).rate());
    Path renamed = Files.move(header, folder.resolve("c.vhdr"));
    assertTrue(
        refusal(new ConvertCommand(), renamed, header, "--force").contains("never written to"));
  }

  @Test
  void positionsAreConverted() throws IOException {
    Commands.run(new ConvertCommand(), table(), folder.resolve("cap.ced"), "--rate", "2");
    Commands.run(new ConvertCommand(), folder.resolve("cap.ced"), folder.resolve("cap.tsv"));
    assertEquals("name\tx\ty\tz\nCz\t0\t0\t1\n", Files.readString(folder.resolve("cap.tsv")));
    assertTrue(Commands.run(new InfoCommand(), folder.resolve("cap.ced")).contains("1 position"));
  }
}
