package org.nasion.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class KnownExportsTest {
  private static final int ROWS = 600;
  @TempDir private Path folder;
  private final SplittableRandom random = new SplittableRandom(1);

  /** So many cells of noise of this size. */
  private String noise(int count, double size, String between) {
    return DoubleStream.generate(() -> size * random.nextGaussian())
        .limit(count)
        .mapToObj(value -> String.format(Locale.ROOT, "%.3f", value))
        .collect(Collectors.joining(between));
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.8f", value);
  }

  private Path write(String name, String top, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        top + IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n")));
  }

  private static String names(Recording recording, ChannelType type) {
    Channels channels = recording.channels();
    return String.join(
        ",", channels.subset(channels.where(channel -> channel.type() == type)).names());
  }

  private static Recording assertRead(Path file, double rate, String eeg, String... events) {
    Recording recording = Readings.of(file);
    assertEquals(eeg, names(recording, ChannelType.EEG));
    assertEquals(Timeline.regular(rate, ROWS), recording.stream().timeline());
    assertEquals(List.of(events), Readings.events(recording));
    return recording;
  }

  private static String numbered(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> "EEG " + number)
        .collect(Collectors.joining(","));
  }

  @Test
  void emotiv() throws IOException {
    assertRead(
        write(
            "pro.csv",
            "title:a, sampling rate:eeg_256;mot_64, samples:600\nTimestamp,OriginalTimestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.Pz,"
                + "EEG.RawCq,EEG.Battery,MarkerIndex,MarkerType,MarkerValueInt,EEG.MarkerHardware,CQ.AF3,POW.AF3.Theta\n",
            i ->
                (fixed(1.7e9 + i / 256.0) + ",").repeat(2)
                    + i % 256
                    + ",0,"
                    + noise(2, 10, ",")
                    + ",500,4,"
                    + (i == 128 ? "1,1,8" : ",,")
                    + ",0,4,"
                    + (i % 32 == 0 ? "1.5" : "")),
        256,
        "AF3,Pz",
        "8@0.5");
    assertRead(
        write(
            "bench.csv",
            "title:a, recorded:01.01.20, sampling:128, subject:b, labels:COUNTER INTERPOLATED AF3 F7 RAW_CQ GYROX MARKER, chan:7, units:emotiv\n",
            i -> i % 129 + ",0," + noise(2, 10, ",") + ",400,1650," + (i == 64 ? 3 : 0)),
        128,
        "AF3,F7",
        "3@0.5");
  }

  @Test
  void openVibeListsEventsWithTheirOwnTimes() throws IOException {
    Path file =
        write(
            "a.csv",
            "Time:128Hz,Epoch,C3,C4,Event Id,Event Date,Event Duration\n",
            i ->
                fixed(10 + i / 128.0)
                    + ","
                    + i / 32
                    + ","
                    + noise(2, 10, ",")
                    + (i == 128
                        ? ",770:781,11.0:11.004,0:2.5"
                        : i == 129 ? ",781,11.01,0" : ",,,"));
    assertEquals(
        2.5,
        assertRead(file, 128, "C3,C4", "770@1", "781@1.004", "781@1.01")
            .events()
            .get(1)
            .duration());
    Mutations.check(file, ReadOptions.NONE, 40);
  }

  @Test
  void aMusesSpareInputIsAVoltageButNoEeg() throws IOException {
    Path file =
        write(
            "a.csv",
            "timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0\n",
            i -> fixed(5000 + i / 256.0) + "," + noise(5, 10, ",") + (i == 256 ? ",2" : ",0"));
    assertEquals(
        Channel.of("Right AUX", ChannelType.MISC, "µV"),
        assertRead(file, 256, "TP9,AF7,AF8,TP10", "2@1").channels().get(4));
  }

  @Test
  void mindMonitorsEventsAreNoSamples() throws IOException {
    Path file =
        write(
            "a.csv",
            "TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,HeadBandOn,HSI_TP9,Elements\n"
                + "2020-01-01 10:00:00.000,,,,,,,/muse/event/connected\n".repeat(4),
            i -> {
              String time = String.format(Locale.ROOT, "2020-01-01 10:00:%06.3f,", i / 256.0);
              return (i == 256 ? time + ",,,,,,/muse/elements/blink\n" : "")
                  + time
                  + "0.5,"
                  + i
                  + ","
                  + noise(2, 10, ",")
                  + ",1,1";
            });
    assertEquals(
        599,
        assertRead(file, 256, "TP9,AF7", "/muse/elements/blink@1").stream().read(599, 1).get(0, 0));
    Mutations.check(file, ReadOptions.NONE, 40);
  }

  @Test
  void openBciAndBrainFlowNeedNoHeader() throws IOException {
    assertRead(
        write(
            "gui.txt",
            "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n%Last Column = Timestamp\n",
            i ->
                i % 256
                    + ", "
                    + noise(8, 50, ", ")
                    + ", "
                    + noise(3, 1, ", ")
                    + ", 12:00:53.329, "
                    + (1557936053329L + 4 * i)),
        250,
        numbered(8));
    for (int count : List.of(8, 16)) {
      double rate = 2000.0 / count;
      assertRead(
          write(
              "flow.csv",
              "",
              i ->
                  fixed(i % 256)
                      + "\t"
                      + noise(count + 3, 50, "\t")
                      + "\t192.0".repeat(10)
                      + "\t"
                      + fixed(1.7e9 + i / 10 * 10 / rate)
                      + "\t"
                      + fixed(i == rate ? 7 : 0)),
          rate,
          numbered(count),
          "7@1");
    }
  }

  @Test
  void enobioIsInNanovoltsAndItsInfoNamesTheChannels() throws IOException {
    Path file =
        write(
            "a.easy",
            "",
            i ->
                "25000\t"
                    + noise(7, 1e4, "\t")
                    + "\t10\t-20\t9800\t"
                    + (i == 250 ? 5 : 0)
                    + "\t"
                    + (1700000000000L + 2 * i));
    assertEquals(25, assertRead(file, 500, numbered(8), "5@0.5").stream().read(0, 1).get(0, 0));
    List<String> sites = List.of("P7", "P4", "Cz", "Pz", "P3", "P8", "O1", "O2");
    Path info =
        Files.write(
            folder.resolve("a.info"),
            IntStream.range(0, 8)
                .mapToObj(i -> "\tChannel " + (i + 1) + ": " + sites.get(i))
                .toList());
    assertEquals(
        25, assertRead(file, 500, String.join(",", sites), "5@0.5").stream().read(0, 1).get(0, 0));
    assertEquals(List.of(file, info), new TextFormat().files(file));
    Mutations.check(file, ReadOptions.NONE, 20);
  }

  @Test
  void unicornHasItsOwnRate() throws IOException {
    IntFunction<String> row =
        i -> noise(8, 20, ",") + "," + noise(6, 5, ",") + ",93.333," + (i + 1) + ",1";
    assertRead(write("a.csv", "", row), 250, numbered(8));
    assertRead(
        write(
            "b.csv",
            numbered(8)
                + ",Accelerometer X,Accelerometer Y,Accelerometer Z,Gyroscope X,Gyroscope Y,Gyroscope Z,Battery Level,Counter,Validation Indicator\n",
            row),
        250,
        numbered(8));
  }

  @Test
  void hitachiHoldsLightOnAGrid() throws IOException {
    String header =
        IntStream.rangeClosed(1, 24)
            .mapToObj(i -> "CH" + i + "(703.7),CH" + i + "(828.7)")
            .collect(Collectors.joining(","));
    Path file =
        write(
            "a.csv",
            "Header\nMode,3x3\nWave[nm],695,830\nAnalog Gain,"
                + noise(48, 5, ",")
                + ",,,\nSampling Period[s],0.1\nData\nProbe1,"
                + header
                + ",Mark,Time,PreScan\n",
            i ->
                i
                    + 1
                    + ","
                    + noise(48, 1, ",")
                    + ","
                    + (i == 100 ? 1 : 0)
                    + String.format(Locale.ROOT, ",10:00:%05.2f,0", i / 10.0));
    List<String> light =
        List.of(names(assertRead(file, 10, "", "1@10"), ChannelType.LIGHT).split(","));
    // As MNE-Python pairs them.
    assertEquals(
        List.of(
            "S1_D1 695",
            "S1_D1 830",
            "S2_D1 695",
            "S1_D2 695",
            "S5_D4 695",
            "S6_D5 695",
            "S10_D8 830"),
        IntStream.of(0, 1, 2, 4, 22, 24, 47).mapToObj(light::get).toList());
    Mutations.check(file, ReadOptions.NONE, 20);
  }
}
