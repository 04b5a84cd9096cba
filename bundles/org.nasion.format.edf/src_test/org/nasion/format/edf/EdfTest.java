package org.nasion.format.edf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class EdfTest {
  /** A signal's label, unit, physical and digital limits, and samples in a record. */
  private static final String CZ = "Cz|uV|-100|100|-100|100|4";

  private static final String NOTES = "EDF Annotations||-1|1|-32768|32767|21";

  private @TempDir Path folder;

  /**
   * Each record is its numbers and, after a bar, its annotations, with ~ for byte 20, ^ for 21 and
   * $ for 0.
   */
  private Path write(String kind, String count, List<String> signals, String... records)
      throws IOException {
    boolean bdf = kind.equals("24BIT");
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%-8s%-160s%-16s%-8d%-44s%-8s%-8s%-4d",
                bdf ? "\u00ffBIOSEMI" : "0",
                "X\0\0",
                "not a date",
                256 * (signals.size() + 1),
                kind,
                count,
                "1",
                signals.size()));
    int[] source = {0, -1, 1, 2, 3, 4, 5, -1, 6, -1};
    for (int field = 0; field < source.length; field++) {
      for (String signal : signals) {
        text.append(
            String.format(
                Locale.ROOT,
                "%-" + Header.FIELD_WIDTHS.get(field) + "s",
                source[field] < 0 ? "" : signal.split("\\|")[source[field]]));
      }
    }
    for (String record : records) {
      String[] parts = record.split("\\|");
      Arrays.stream(parts[0].split(" "))
          .mapToInt(Integer::decode)
          .forEach(
              value ->
                  IntStream.range(0, bdf ? 3 : 2)
                      .forEach(part -> text.append((char) (value >> 8 * part & 0xff))));
      if (parts.length > 1) {
        text.append(
            (parts[1].replace('~', '\u0014').replace('^', '\u0015').replace('$', '\0')
                + "\0".repeat(42)),
            0,
            42);
      }
    }
    return Files.writeString(folder.resolve("a.edf"), text, StandardCharsets.ISO_8859_1);
  }

  @Test
  void eachSignalKeepsItsRateGainAndUnit() throws IOException {
    Recording recording =
        FormatContract.check(
            new Edf(),
            write(
                "EDF+C",
                "1",
                List.of(
                    "EEG A|mV|0|10|0|100|2",
                    "Resp||0|1|0|1|1",
                    "EEG B|\u0083\u00caV|50|-50|-100|100|2",
                    NOTES),
                "10 20 7 100 -20|+0~~$"));
    assertEquals(List.of(2.0, 1.0), recording.streams().stream().map(SignalStream::rate).toList());
    assertArrayEquals(new float[] {1000, -50, 2000, 10}, Signals.samples(recording).values());
    assertEquals(
        Channel.of("Resp", ChannelType.MISC, ""), recording.streams().getLast().channels().get(0));
    Readings.assertSays(recording.notes(), "unknown, and their values are as stored: Resp");
  }

  @Test
  void aGapIsABoundaryAndLaterEventsStayOnTheirSamples() throws IOException {
    Recording recording =
        Readings.of(
            write(
                "EDF+D",
                "3",
                List.of(CZ, NOTES),
                "1 2 3 4|+0.5~~$",
                "5 6 7 8|+1.5~~start~$",
                "9 10 11 12|+7.5~~$+8^0.25~go~also~$"));
    assertEquals(List.of(7.0), recording.stream().timeline().boundaries());
    assertEquals(List.of("start@1", "go@7.5", "also@7.5"), Readings.events(recording));
    assertEquals(0.25, recording.events().getLast().duration());
    assertEquals(
        11,
        recording.stream()
            .read(recording.stream().timeline().sampleAt(7.5).orElseThrow(), 1)
            .get(0, 0));
  }

  @Test
  void wholeRecordsAreCountedFromTheSize() throws IOException {
    Recording unclosed = Readings.of(write("", "-1", List.of(CZ), "1 2 3 4", "5 6 7 8", "9"));
    assertEquals(8, unclosed.stream().length());
    Readings.assertSays(unclosed.notes(), "does not count its records");
    Readings.assertSays(
        Readings.of(write("", "99999999", List.of(CZ), "1 2 3 4", "5")).notes(), "cut off");
    Readings.refusal(
        write("", "1", List.of(CZ.replace("|4", "|99999999")), "1 2"), "a.edf", "no whole record");
    Readings.cut(folder.resolve("a.edf"), 100);
    Readings.refusal(folder.resolve("a.edf"), "inside its header");
  }

  @Test
  void bdfKeepsSignsAndTakesTriggersFromTheLowBits() throws IOException {
    Recording recording =
        Readings.of(
            write(
                "24BIT",
                "2",
                List.of(
                    "A1|uV|-8388608|8388607|-8388608|8388607|4",
                    "Status|Boolean|-1|1|-8388608|8388607|4"),
                "-8388608 -1 0 8388607 0x900001 0x900000 0x900005 0x100005",
                "0 0 0 0 0x100003 0x100000 0x900000 0x90ffff"));
    assertArrayEquals(
        new double[] {-8388608, -1, 0, 8388607}, recording.stream().read(0, 4).channel(0));
    assertEquals(List.of("5@0.5", "3@1", "65535@1.75"), Readings.events(recording));
    assertEquals(
        Readings.events(recording),
        Readings.events(RoundTrips.check(recording, folder.resolve("again.bdf"), 0)));
  }

  @Test
  void repeatedLabelsBecomeNamesOfTheirOwn() throws IOException {
    assertEquals(
        List.of("Cz", "Cz-2"),
        Readings.of(write("", "1", List.of(CZ, CZ), "1 2 3 4 5 6 7 8")).channels().names());
  }

  @Test
  void exportGivesEachChannelARangeAndMarksThePadding() throws IOException {
    Block block =
        Block.ofChannels(
            new double[] {250_000.5, 250_001.25, 250_002},
            new double[] {0.5, 1e6, -3},
            new double[] {7.5, 7.5, 7.5},
            new double[] {1.1e-7, 1.2e-7, 1.6e-7},
            new double[] {0, 65_000, 3});
    Path file = folder.resolve("x.edf");
    Readings.assertSays(
        new Edf()
            .write(
                Recording.of(Channels.of("Fz", "Cz", "Pz", "Oz", "Trigger"), 4, block, List.of()),
                file),
        "coarsest step is 15.26 µV, in Cz",
        "last 0.25 s",
        Edf.PADDING);
    Block back = Signals.samples(Readings.of(file));
    double[] tolerances = {0.02, 7.7, 1e-6, 1e-10, 0};
    for (int channel = 0; channel < tolerances.length; channel++) {
      assertArrayEquals(block.channel(channel), back.channel(channel), tolerances[channel]);
    }
  }

  @Test
  void streamsOfSeveralRatesAreAllWritten() throws IOException {
    Recording mixed =
        Readings.of(
            write("", "2", List.of(CZ, "Temp|degC|0|50|0|50|1"), "1 2 3 4 36", "5 6 7 8 37"));
    assertArrayEquals(
        new float[] {36, 37},
        RoundTrips.check(mixed, folder.resolve("m.bdf"), 0)
            .streams()
            .getLast()
            .read(0, 2)
            .values());
  }

  @Test
  void seededRecordingsComeBackAndDamagedOnesAreAnswered() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r.edf"), 0.003);
      RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r.bdf"), 0.001);
    }
    Mutations.check(
        write("EDF+D", "2", List.of(CZ, NOTES), "1 2 3 4|+0~~$", "5 6 7 8|+5~~$+5.5^1~go~$"),
        ReadOptions.NONE,
        400);
    Mutations.check(folder.resolve("r.bdf"), ReadOptions.NONE, 100);
  }

  @Test
  void nihonKohdenRunsItsAnnotationsTogether() throws IOException {
    Recording recording =
        Readings.of(
            write(
                "EDF+D",
                "2",
                List.of(CZ, NOTES),
                "1 2 3 4|+0~~+5~$",
                "1 2 3 4|+1~~+1.25~eyes~+1.5^2~shut~"));
    assertEquals(List.of("+5@0", "eyes@1.25", "shut@1.5"), Readings.events(recording));
    assertEquals(2, recording.events().getLast().duration());
  }

  @Test
  void aRangeBeyondTheFormatsMeansUnsignedNumbers() throws IOException {
    Recording recording =
        Readings.of(
            write("", "1", List.of(CZ, "Pulse|%|0|65535|0|65535|4"), "-5 0 0 0 40000 1 2 3"));
    assertArrayEquals(new float[] {-5, 40_000}, recording.stream().read(0, 1).values());
    Readings.assertSays(recording.notes(), "unsigned");
  }

  @Test
  void anUpperByteThatNeverChangesIsNoPartOfACode() throws IOException {
    List<String> status = List.of("Status|Boolean|-8388608|8388607|-8388608|8388607|4");
    assertEquals(
        List.of("202@0.25", "7@0.75"),
        Readings.events(
            Readings.of(write("24BIT", "1", status, "0x10ff00 0x10ffca 0x10ff00 0x10ff07"))));
    assertEquals(
        List.of("458@0.25", "7@0.75"),
        Readings.events(Readings.of(write("24BIT", "1", status, "0 0x1ca 0 7"))));
  }

  @Test
  void emotivsFileHasADateAsItsVersionAndMarkersInASignal() throws IOException {
    Path file =
        write(
            "",
            "1",
            List.of(CZ, "COUNTER|uV|0|128|0|128|4", "MARKER|uV|0|16000|0|31200|4"),
            "1 2 3 4 0 1 2 3 0 16 0 0");
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes)
        .put(0, "20160817".getBytes(StandardCharsets.US_ASCII))
        .put(168, "01.01.2010.00.00".getBytes(StandardCharsets.US_ASCII));
    Recording recording = Readings.of(Files.write(file, bytes));
    assertEquals(List.of("8@0.25"), Readings.events(recording));
    assertEquals(
        List.of(ChannelType.EEG, ChannelType.MISC, ChannelType.TRIGGER),
        recording.channels().list().stream().map(Channel::type).toList());
  }
}
