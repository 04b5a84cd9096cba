package org.nasion.format.egi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Trial;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Readings;

class MffTest {
  private @TempDir Path folder;

  private Path mff() {
    return folder.resolve("a.mff");
  }

  private void xml(String name, String content) throws IOException {
    Files.writeString(
        mff().resolve(name + ".xml"), "<?xml version=\"1.0\"?><root>" + content + "</root>");
  }

  /** Tags and their contents in turn. */
  private static String tags(Object... parts) {
    return IntStream.range(0, parts.length / 2)
        .mapToObj(i -> "<" + parts[2 * i] + ">" + parts[2 * i + 1] + "</" + parts[2 * i] + ">")
        .collect(Collectors.joining());
  }

  /** At 100 Hz. A value is 100 times its channel plus its sample; a repeated header is left out. */
  private void signal(int number, int channels, int... lengths) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(4000).order(ByteOrder.LITTLE_ENDIAN);
    for (int block = 0, first = 0; block < lengths.length; first += lengths[block++]) {
      int length = lengths[block];
      if (block > 0 && length == lengths[block - 1]) {
        out.putInt(0);
      } else {
        out.putInt(1).putInt(20 + 8 * channels).putInt(4 * channels * length).putInt(channels);
        IntStream.range(0, channels).forEach(i -> out.putInt(4 * length * i));
        IntStream.range(0, channels).forEach(_ -> out.putInt(100 << 8 | 32));
        out.putInt(0);
      }
      for (int i = 0; i < channels * length; i++) {
        out.putFloat(100 * (i / length) + first + i % length);
      }
    }
    Files.write(
        mff().resolve("signal" + number + ".bin"), Arrays.copyOf(out.array(), out.position()));
  }

  /**
   * Two parts of 0.2 s, the second from 1 s on; {@code second} is a second in the folder's unit.
   */
  private void write(long second) throws IOException {
    Files.createDirectories(mff());
    xml(
        "info",
        tags("recordTime", "2020-01-01T23:59:59.500000-08:00")
            + (second == 1_000_000 ? tags("mffVersion", 3) : ""));
    xml(
        "info1",
        tags(
            "calibrations",
            tags("calibration", tags("type", "GCAL", "channels", "<ch n=\"2\">2</ch>"))));
    xml(
        "sensorLayout",
        tags(
            "sensors",
            tags(
                "sensor",
                tags("number", 1, "type", 0),
                "sensor",
                tags("name", "VREF", "number", 2, "type", 1),
                "sensor",
                tags("number", 3, "type", 2))));
    xml(
        "epochs",
        tags(
            "epoch",
            tags("beginTime", 0, "firstBlock", 1, "lastBlock", 2),
            "epoch",
            tags("beginTime", second, "firstBlock", 3, "lastBlock", 4)));
    String key = tags("key", tags("keyCode", "cel#", "data", 4));
    xml(
        "Events_ECI",
        tags(
            "event",
                tags(
                    "beginTime",
                    "2020-01-01T23:59:59.550000-08:00",
                    "code",
                    "stm+",
                    "duration",
                    second / 10,
                    "keys",
                    key),
            "event", tags("beginTime", "2020-01-02T00:00:00.000000-08:00", "code", "lost"),
            "event", tags("beginTime", "2020-01-02T08:00:00.600000000+0000", "code", "resp")));
    signal(1, 2, 10, 10, 15, 5);
  }

  private void categories(String status, String keys) throws IOException {
    String bad = "<channels signalBin=\"1\" exclusion=\"badChannels\">2</channels>";
    String late = tags("beginTime", 1_000_000, "evtBegin", 1_050_000, "keys", keys);
    String early = tags("beginTime", 0, "evtBegin", 50_000, "keys", keys, "channelStatus", bad);
    xml(
        "categories",
        tags(
            "cat",
                tags(
                    "name",
                    "rare",
                    "segments",
                    "<seg status=\"" + status + "\">" + late + "</seg>"),
            "cat", tags("name", "often", "segments", tags("seg", early))));
  }

  @Test
  void aPauseIsAGapInEitherUnitOfTime() throws IOException {
    for (long second : new long[] {1_000_000, 1_000_000_000}) {
      write(second);
      Recording recording = FormatContract.check(new Mff(), mff());
      assertEquals(List.of("E1", "VREF"), recording.channels().names());
      assertArrayEquals(new float[] {19, 238, 20, 240}, recording.stream().read(19, 2).values());
      assertEquals(1, recording.stream().timeline().timeOf(20), 1e-12);
      assertEquals(List.of("stm+@0.05", "resp@1.1"), Readings.events(recording));
      assertEquals(0.1, recording.events().getFirst().duration(), 1e-12);
      assertEquals("4", recording.events().getFirst().attributes().get("cel#"));
      Readings.assertSays(recording.notes(), "1 event in a pause");
    }
    assertEquals(40, Readings.of(mff().resolve("signal1.bin")).stream().length());
  }

  @Test
  void physiologicalChannelsJoinTheEegThoughTheyLackASample() throws IOException {
    write(1_000_000);
    signal(2, 2, 10, 10, 15, 4);
    xml("info2", tags("generalInformation", tags("fileDataType", tags("PNSData", ""))));
    xml(
        "pnsSet",
        tags(
            "sensors",
            tags(
                "sensor",
                tags("name", "Heart", "unit", "mV", "sensorType", "ECG"),
                "sensor",
                tags("name", "Belt", "unit", "uV"))));
    Recording recording = FormatContract.check(new Mff(), mff());
    assertEquals(
        List.of(ChannelType.EEG, ChannelType.EEG, ChannelType.ECG, ChannelType.MISC),
        recording.channels().list().stream().map(Channel::type).toList());
    assertArrayEquals(new float[] {39, 278, 38_000, 138}, recording.stream().read(39, 1).values());
  }

  @Test
  void segmentsLieEndToEndAndKeepWhatIsMarkedAsBad() throws IOException {
    write(1_000_000);
    categories("bad", "");
    Recording recording = FormatContract.check(new Mff(), mff());
    assertEquals(
        List.of("often@0.05", "stm+@0.05", "rare@0.25", "resp@0.3"), Readings.events(recording));
    assertEquals(-0.05, recording.epochStart().orElseThrow(), 1e-12);
    assertEquals(0.2, recording.badStretches().getFirst().window().start(), 1e-12);
    assertArrayEquals(new int[] {1}, recording.channels().where(Channel::bad));
  }

  @Test
  void averagesKeepTheirCounts() throws IOException {
    write(1_000_000);
    categories(
        "unedited",
        tags(
            "key",
            tags("keyCode", "#seg", "data", 37),
            "key",
            tags("keyCode", "subj", "data", "P01")));
    Recording recording = Readings.of(mff());
    assertEquals(List.of("often@0.05", "rare@0.25"), Readings.events(recording));
    assertEquals(Factors.of(Trial.AVERAGED, 37), recording.events().getFirst().attributes());
    assertArrayEquals(new int[] {1}, recording.channels().where(Channel::bad));
  }

  @Test
  void aCutOrIncompleteFolderIsAnswered() throws IOException {
    write(1_000_000);
    Path signal = mff().resolve("signal1.bin");
    Readings.cut(signal, Files.size(signal) - 3);
    assertEquals(35, Readings.of(mff()).stream().length());
    Readings.assertSays(Readings.of(mff()).notes(), "cut off");
    Files.delete(signal);
    Readings.refusal(mff(), "signal1.bin", "missing");
  }

  @Test
  void aRealNetHasItsPositions() {
    Channels channels = PublicData.recording("data/egi/example_3.mff").channels();
    // On the net of 256 sensors, E59 is C3 and the reference is Cz.
    Map.of("E59", "C3", "E21", "Fz", "E126", "Oz", "VREF", "Cz")
        .forEach(
            (sensor, site) ->
                assertEquals(
                    0,
                    Objects.requireNonNull(channels.get(channels.indexOf(sensor)).position())
                        .distance(StandardPositions.of(site).orElseThrow()),
                    0.25,
                    sensor));
  }

  @Test
  void damageIsAnswered() throws IOException {
    write(1_000_000);
    signal(2, 1, 10, 10, 15, 4);
    Mutations.check(mff(), ReadOptions.NONE, 60);
    categories("bad", "");
    Mutations.check(mff(), ReadOptions.NONE, 60);
  }
}
