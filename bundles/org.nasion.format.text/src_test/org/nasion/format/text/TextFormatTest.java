package org.nasion.format.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class TextFormatTest {
  private static final ReadOptions AT_100 = new ReadOptions(100.0, false, Map.of());
  private static final String CLEAN = "Fz,Cz,Marker\n1.5,-2.25,0\n3,4.5,7\n-5.125,6,0\n";
  private static final float[] VALUES = {1.5f, -2.25f, 3, 4.5f, -5.125f, 6};

  private @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.asc"), text);
  }

  private static void assertClean(Recording recording, String form) {
    assertEquals(List.of("Fz", "Cz"), recording.channels().names(), form);
    assertArrayEquals(VALUES, Signals.samples(recording).values(), form);
    assertEquals(List.of("7@0.01"), Readings.events(recording), form);
  }

  @Test
  void everyUsualFormReadsAsTheCleanOne() throws IOException {
    String italian = CLEAN.replace(',', ';').replace('.', ',');
    for (String form :
        List.of(
            CLEAN,
            italian,
            italian.replace(';', '\t'),
            italian.replace(";", "   "),
            CLEAN.replace(',', '|'),
            CLEAN.replace(",", ", "),
            "sep=;\n" + italian,
            "Session 3, subject 12;;\n;;\n" + italian,
            "Exported by the lab\n\n# a comment, with commas\n" + CLEAN,
            "# " + CLEAN,
            CLEAN.replace("\n", ",,\n"),
            CLEAN.replace("\n", "\n\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.strip(),
            CLEAN.replaceAll("[^,\n]+", "\"$0\""),
            CLEAN.replace("3,4.5", "3e0,+4.5"),
            CLEAN.replace(",0\n", ",\n"),
            CLEAN.replace("Marker\n", "Marker\nuV,uV,\n"),
            CLEAN.replace("Fz", "Fz (\u039cV)"),
            CLEAN.replace("Fz", "Fz \uff08µV\uff09"),
            CLEAN.replace("Fz", "Fz (µV)"))) {
      assertClean(Readings.of(write(form), AT_100), form);
    }
    for (Charset encoding :
        List.of(StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)) {
      assertClean(
          Readings.of(
              Files.writeString(
                  folder.resolve("b.txt"),
                  ("Unità: µV\n" + italian).replace("\n", "\r\n"),
                  encoding),
              AT_100),
          encoding.name());
    }
  }

  @Test
  void theRateComesFromATitleOrTheTimesOrIsAskedFor() throws IOException {
    assertEquals(512, Readings.of(write("Frequenza di campionamento: 512 Hz\n" + CLEAN)).rate());
    Readings.assertSays(
        Readings.of(folder.resolve("a.asc"), AT_100).notes(), "own rate of 512 Hz is used");
    assertEquals(250, Readings.of(write("time_ms,Cz\n0,1\n4,2\n8,3\n")).rate());
    assertEquals(
        250,
        Readings.of(write("Time,Cz\n23:59:59.996,1\n00:00:00.000,2\n00:00:00.004,3\n")).rate());
    assertEquals("rate", Readings.refusal(write(CLEAN), "a.asc", "--rate").setting());
    assertEquals(
        "rate", Readings.refusal(write("time,Cz\n0,1\n4,2\n8,3\n"), "unit of its times").setting());
    assertEquals("rate", Readings.refusal(write("Sampling rate: 1,000 Hz\n" + CLEAN)).setting());
  }

  @Test
  void roundedTimesGiveTheWholeRateAndAJumpIsAGap() throws IOException {
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "%.3f,%d,%s%n",
                        (i < 2000 ? i : i + 512) / 256.0,
                        i,
                        i == 2001 ? "go" : ""))
            .collect(Collectors.joining());
    Recording recording =
        FormatContract.check(new TextFormat(), write("time (s),Cz,event\n" + rows));
    assertEquals(256, recording.rate());
    assertEquals(List.of(2512 / 256.0), recording.stream().timeline().boundaries());
    assertEquals(
        OptionalLong.of(2001),
        recording.stream().timeline().sampleAt(recording.events().getFirst().time()));
  }

  @Test
  void withNoHeaderAnEvenlyRisingFirstColumnIsNoChannel() throws IOException {
    Recording recording =
        Readings.of(
            write(
                IntStream.range(0, 60)
                    .mapToObj(i -> i / 125.0 + " " + i % 7 + "\n")
                    .collect(Collectors.joining())));
    assertEquals(125, recording.rate());
    assertEquals(1, recording.channels().size());
    Readings.refusal(write("time,Cz\n0,1\n0.01,2\n0.02,3\nTotal,6\n"), "a.asc:5", "Total");
  }

  @Test
  void timesOfArrivalMakeNoBoundaries() throws IOException {
    double[] late = new SplittableRandom(1).doubles(1000, 0, 0.02).toArray();
    Recording recording =
        Readings.of(
            write(
                "timestamps,Cz\n"
                    + IntStream.range(0, 12_000)
                        .mapToObj(
                            i ->
                                String.format(
                                    Locale.ROOT,
                                    "%.3f,1%n",
                                    900 + i / 256.0 + (i < 2000 ? 0 : late[i / 12])))
                        .collect(Collectors.joining())));
    assertEquals(Timeline.regular(256, 12_000), recording.stream().timeline());
  }

  @Test
  void unitsAreHonouredAndOtherColumnsReported() throws IOException {
    Recording recording =
        Readings.of(
            write(
                "index,Cz [mV],who,LabJack,Trigger\n0,1,ann,0.5,0\n1,2,ann,4.9,3\n2,3,ann,4.8,3\n"),
            AT_100);
    assertEquals(List.of("Cz", "LabJack", "Trigger"), recording.channels().names());
    assertArrayEquals(new double[] {1000, 2000, 3000}, Signals.samples(recording).channel(0));
    assertEquals(List.of("3@0.01"), Readings.events(recording));
    Readings.assertSays(recording.notes(), "left out: index, who");
    Readings.assertSays(
        Readings.of(write("Cz,Pz\n0.00001,0.00002\n0.00003,0.00001\n"), AT_100).notes(),
        "in V, correct them with --scale 1e6");
  }

  @Test
  void channelsMayBeInRows() throws IOException {
    ReadOptions inRows = new ReadOptions(null, true, Map.of());
    Recording named =
        Readings.of(
            write("Time (ms)\t0\t10\t20\nFz\t1,5\t3\t-5,125\t\nCz\t-2,25\t4,5\t6\t\n"), inRows);
    assertEquals(List.of("Fz", "Cz"), named.channels().names());
    assertEquals(100, named.rate());
    assertArrayEquals(VALUES, Signals.samples(named).values());
    Path bare = write("1.5,3,-5.125\n-2.25,4.5,6\n");
    assertArrayEquals(
        VALUES,
        Signals.samples(Readings.of(bare, new ReadOptions(100.0, true, Map.of()))).values());
    assertEquals(
        "channels-in-rows",
        assertThrows(InputException.class, () -> Readings.of(bare, AT_100)).setting());
  }

  @Test
  void faultsAreNamedByTheirLine() throws IOException {
    String title = "Rate: 100 Hz\nFz,Cz\n";
    Readings.refusal(
        write(title + "1.5,2.5\n1.5,2.5\n1.5,2.5\n1.5,oops\n1,2\n1,2\n"), "a.asc:6", "\"oops\"");
    Readings.refusal(write(title + "1.5,oops\n1.5,2.5\n1.5,2.5\n1,2\n"), "a.asc:3", "\"oops\"");
    Readings.refusal(
        write(title + "1,5,2,5\n1,5,2,5\n1,5,2,5\n1,5,2,5\n1,5,2,5\n"), "decimal commas");
    Readings.refusal(write(title + "1.5,2.5\n#DIV/0!,2.5\n1.5,2.5\n1,2\n"), "a.asc:4", "#DIV/0!");
    assertEquals(3, Readings.of(write(title + "-,-\n1.5,2.5\n1.5,2.5\n1,2\n")).stream().length());
    Readings.refusal(write("Rate: 100 Hz\nFz;Cz\n1.234,5;2\n1.234,5;2\n"), "thousands");
    Readings.refusal(write("Dear colleague,\nhere are no data.\n"), "no table of samples");
    Readings.refusal(write("<html>Not found</html>"), "not a recording");
    Recording cut = Readings.of(write(title + "1,2\n3,4\n5,6\n7,8\n9"));
    assertEquals(4, cut.stream().length());
    Readings.assertSays(cut.notes(), "cut off");
  }

  @Test
  void seededRecordingsComeBackAndDamagedOnesAreAnswered() throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      for (String ending : List.of(".asc", ".csv", ".tsv")) {
        RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r" + ending), 0);
      }
    }
    Mutations.check(
        write("Rate: 100 Hz\ntime,Fz,Cz,Marker\n0,1.5,2,\n0.01,3,4,go\n0.02,5,6,\n0.03,7,8,\n"),
        ReadOptions.NONE,
        400);
  }

  @Test
  void aNumberBeyondAnyTimeIsRefusedByItsLine() throws IOException {
    Readings.refusal(
        write("time (s),Cz\n0,1\n0.01,2\n1e308,3\n0.03,4\n"),
        ":4: \"1e308\" stands where a time belongs");
  }

  @Test
  void aUnitMayFollowASlash() {
    assertEquals(Heading.of("Cz (mV)"), Heading.of("Cz / mV"));
    assertEquals(Heading.of("Cz (nV)"), Heading.of("Cz/nV"));
    assertEquals("", Heading.of("m/s").unit());
  }
}
