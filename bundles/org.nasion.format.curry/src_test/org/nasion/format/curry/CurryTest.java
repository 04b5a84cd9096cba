package org.nasion.format.curry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class CurryTest {
  private static final String CHANNELS =
      section("DEVICE_PARAMETERS", "DataUnit = uV")
          + section("DEVICE_PARAMETERS_OTHERS", "DataUnit = mV");
  private static final String LABELS =
      list("LABELS", "E1", "E2")
          + list("SENSORS", "70 0 0", "0 -70 0")
          + list("LABELS_OTHERS", "Left arm");

  private @TempDir Path folder;

  private static String section(String name, String... lines) {
    return name + " START\r\n   " + String.join("\r\n   ", lines) + "\r\n" + name + " END\r\n\r\n";
  }

  private static String list(String name, String... rows) {
    return name
        + " START_LIST\t# Do not edit!\r\n"
        + String.join("\r\n", rows)
        + "\r\n"
        + name
        + " END_LIST\r\n";
  }

  private static String data(String... more) {
    String usual =
        "NumChannels = 3\nNumSamples = 12\nNumTrials = 1\nSampleFreqHz = 10\nDataFormat = 6";
    return "\ufeff" + section("DATA_PARAMETERS", usual, String.join("\r\n", more)) + CHANNELS;
  }

  private Path text(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  /** A value is 100 times its column plus its sample. */
  private Path floats(String name, boolean byChannel) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(4 * 36).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 36)
        .forEach(i -> out.putFloat(byChannel ? i / 12 * 100 + i % 12 : i % 3 * 100 + i / 3));
    return Files.write(folder.resolve(name), out.array());
  }

  private Path modern(String... keywords) throws IOException {
    text("a.b.cdt.dpo", data(keywords) + LABELS);
    text(
        "a.b.cdt.ceo",
        list("NUMBER_LIST", "2 0 7 -1 2 2 0", "5 0 700010 -1 5 8 0", "99 0 7 -1 99 99 0")
            + list("REMARK_LIST", "", "Check", ""));
    return floats("a.b.cdt", List.of(keywords).contains("DataSampOrder = CHAN"));
  }

  private static void assertSamples(Recording recording) {
    assertEquals(List.of("E1", "E2", "Left arm"), recording.channels().names());
    assertEquals(10, recording.rate());
    assertArrayEquals(new float[] {7, 107, 207_000}, recording.stream().read(7, 1).values());
  }

  @Test
  void floatsInEitherOrderWithEventsAndPositions() throws IOException {
    for (String order : List.of("SAMP", "CHAN")) {
      Recording recording = FormatContract.check(new Curry(), modern("DataSampOrder = " + order));
      assertSamples(recording);
      assertEquals(List.of("7@0.2", "700010@0.5"), Readings.events(recording));
      assertEquals("Check", recording.events().getLast().attributes().get("remark"));
      assertEquals(new Window(0.5, 0.8), recording.badStretches().getFirst().window());
      assertEquals(ChannelType.MISC, recording.channels().get(2).type());
      assertTrue(Objects.requireNonNull(recording.channels().get(0).position()).x() < -0.9);
      assertTrue(Objects.requireNonNull(recording.channels().get(1).position()).y() > 0.9);
    }
    assertSamples(Readings.of(folder.resolve("a.b.cdt.dpo")));
  }

  @Test
  void textInTheNotationOfCurry6() throws IOException {
    text(
        "old.dap",
        section(
                "DATA_PARAMETERS",
                "NUM_CHANNELS = 3",
                "NUM_SAMPLES = 12",
                "SAMPLE_TIME_USEC = 100000",
                "DATA_FORMAT = ASCII")
            + CHANNELS);
    text("old.rs3", LABELS);
    String rows =
        IntStream.range(0, 12)
            .mapToObj(i -> i + " " + (100 + i) + " " + (200 + i) + " \r\n")
            .collect(Collectors.joining());
    Path file = text("old.dat", rows);
    assertSamples(FormatContract.check(new Curry(), file));
    assertSamples(Readings.of(file));
    Mutations.check(file, ReadOptions.NONE, 80);
  }

  @Test
  void channelsMayLieInAnotherOrderThanTheirGroups() throws IOException {
    Path file = modern();
    text(
        "a.b.cdt.dpo",
        data() + LABELS + list("CHAN_IN_FILE", "3", "2") + list("CHAN_IN_FILE_OTHERS", "1"));
    Recording recording = Readings.of(file);
    assertEquals(List.of("Left arm", "E2", "E1"), recording.channels().names());
    assertArrayEquals(new float[] {7000, 107, 207}, recording.stream().read(7, 1).values());
  }

  @Test
  void averagesKeepTheirLabelsAndCounts() throws IOException {
    Path file = modern();
    text(
        "a.b.cdt.dpo",
        data("NumSamples = 6", "NumTrials = 2", "TriggerOffsetUsec = -200000")
            + LABELS
            + list("EPOCH_INFORMATION", "30 90 1 0 0 0 0", "60 90 2 0 0 0 0")
            + list("EPOCH_LABELS", "rare tone", ""));
    Recording recording = FormatContract.check(new Curry(), file);
    assertSamples(recording);
    assertEquals(List.of("rare tone@0.2", "2@0.8"), Readings.events(recording));
    assertEquals("60", recording.events().getLast().attributes().get(Trial.AVERAGED));
    Mutations.check(file, ReadOptions.NONE, 80);
  }

  @Test
  void whatIsCutOffMissingOrUnreadIsNamed() throws IOException {
    Path file = modern();
    Readings.cut(file, 12 * 9 + 5);
    assertEquals(9, Readings.of(file).stream().length());
    Readings.assertSays(Readings.of(file).notes(), "cut off");
    assertEquals(12, Readings.of(modern("NumSamples = -1")).stream().length());
    Readings.refusal(
        modern("DataGuid = {2912E8D8-F5C8-4E25-A8E7-A1385967DA09}"), "compressed", "raw float");
    Files.delete(folder.resolve("a.b.cdt.dpo"));
    Readings.refusal(file, "a.b.cdt.dpa or .dpo");
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(modern(), ReadOptions.NONE, 120);
  }
}
