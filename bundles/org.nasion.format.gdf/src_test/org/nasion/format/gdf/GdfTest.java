package org.nasion.format.gdf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class GdfTest {
  private static final int RECORDS = 20;

  private @TempDir Path folder;

  /**
   * C3 has 16 bits and Cz is a float in mV, with 10 samples in each record of 0.1 s; Resp has 24
   * bits and 2 samples. Samples 90 to 99 are the filler between two runs.
   *
   * @param events position, type, channel and duration; without the last two for the short table
   */
  private Path write(String version, int[]... events) throws IOException {
    double number = Double.parseDouble(version);
    boolean old = number < 1.9;
    int head = number < 2.1 ? 1024 : 1280;
    ByteBuffer out = ByteBuffer.allocate(4000).order(ByteOrder.LITTLE_ENDIAN);
    put(out, 0, "GDF " + version).putLong(184, old ? head : head / 256).putLong(236, RECORDS);
    out.putInt(244, 1).putInt(248, 10).putInt(252, 3);
    if (number > 2.2) {
      out.putDouble(244, 0.1);
    }
    String[][] texts = {{"C3", "\u00b5V"}, {"Cz", "mV"}, {"Resp", "%"}};
    double[][] ranges = {
      {-90, 110, -1000, 1000}, {-1, 1, -1, 1}, {-1 << 23, 1 << 23, -1 << 23, 1 << 23}
    };
    int[][] layouts = {{4275, 10, 3}, {4274, 10, 16}, {544, 2, 279}};
    for (int i = 0; i < 3; i++) {
      put(out, 256 + 16 * i, texts[i][0]);
      put(out, 256 + 96 * 3 + (old ? 8 : 6) * i, old || i == 2 ? texts[i][1] : "");
      if (!old) {
        out.putShort(256 + 102 * 3 + 2 * i, (short) layouts[i][0]);
      }
      for (int k = 0; k < 4; k++) {
        long bits = old && k > 1 ? (long) ranges[i][k] : Double.doubleToLongBits(ranges[i][k]);
        out.putLong(256 + (104 + 8 * k) * 3 + 8 * i, bits);
      }
      out.putInt(256 + 216 * 3 + 4 * i, layouts[i][1]).putInt(256 + 220 * 3 + 4 * i, layouts[i][2]);
    }
    if (head > 1024) {
      put(out.putInt(1024, 1 | 12 << 8), 1028, "\0rest\0move\0\0");
    }
    out.position(head);
    for (int record = 0; record < RECORDS; record++) {
      for (int i = 10 * record; i < 10 * record + 10; i++) {
        out.putShort((short) (record == 9 ? -1000 : i));
      }
      for (int i = 10 * record; i < 10 * record + 10; i++) {
        out.putFloat(record == 9 ? -1 : i / 1024f);
      }
      out.put(new byte[] {(byte) record, 0, 0, -2, -1, -1});
    }
    int mode = events.length > 0 && events[0].length > 2 ? 3 : 1;
    out.putInt(mode | (old ? 100 : events.length) << 8);
    out.putInt(old ? events.length : Float.floatToIntBits(100));
    for (int field = 0; field <= mode; field++) {
      for (int[] event : events) {
        if (field % 3 == 0) {
          out.putInt(event[field]);
        } else {
          out.putShort((short) event[field]);
        }
      }
    }
    return Files.write(folder.resolve("a.gdf"), Arrays.copyOf(out.array(), out.position()));
  }

  private static ByteBuffer put(ByteBuffer out, int at, String text) {
    return out.put(at, text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void everyVersionGivesTheSameSamplesAndEvents() throws IOException {
    for (String version : List.of("1.25", "1.99", "2.20", "2.51")) {
      Recording recording =
          FormatContract.check(
              new Gdf(), write(version, new int[] {11, 769}, new int[] {151, 770}));
      assertEquals(List.of("769@0.1", "770@1.5"), Readings.events(recording), version);
      assertEquals(List.of("C3", "Cz"), recording.channels().names());
      assertEquals(100, recording.rate(), 1e-9);
      assertArrayEquals(
          new float[] {10 + 3.7f, 37_000 / 1024f}, recording.stream().read(37, 1).values(), 1e-4f);
      SignalStream slow = recording.streams().get(1);
      assertEquals(20, slow.rate(), 1e-9);
      assertEquals("%", slow.channels().get(0).unit());
      assertArrayEquals(new float[] {-2, 3, -2}, slow.read(5, 3).values());
    }
  }

  @Test
  void breaksRejectionsAndDescriptionsAreKept() throws IOException {
    Recording recording =
        Readings.of(
            write(
                "2.20",
                new int[] {11, 2, 1, 30},
                new int[] {101, 0x7ffe, 0, 0},
                new int[] {121, 1023, 0, 21},
                new int[] {130, 0x7fff, 3, 9}));
    assertEquals(List.of("2@0.1", "32766@1", "1023@1.2"), Readings.events(recording));
    Event first = recording.events().getFirst();
    assertEquals(0.3, first.duration(), 1e-9);
    assertEquals(Map.of("description", "move", "event-channel", "C3"), first.attributes().levels());
    assertEquals(List.of(0.9, 1.0), recording.stream().timeline().boundaries());
    assertArrayEquals(
        new double[] {1.2, 1.4, 0.9, 0.99},
        recording.badStretches().stream()
            .flatMapToDouble(bad -> DoubleStream.of(bad.window().start(), bad.window().end()))
            .toArray(),
        1e-9);
  }

  @Test
  void theMarkOfAnEndGivesADurationAndStaysAnEvent() throws IOException {
    Recording recording = Readings.of(write("1.25", new int[] {11, 0x301}, new int[] {61, 0x8301}));
    assertEquals(List.of("769@0.1", "33537@0.6"), Readings.events(recording));
    assertEquals(0.5, recording.events().getFirst().duration(), 1e-9);
  }

  @Test
  void oneRecordMayHoldTheWholeRecording() throws IOException {
    int length = 300_000;
    ByteBuffer out = ByteBuffer.allocate(1024 + 9 * length).order(ByteOrder.LITTLE_ENDIAN);
    out.put(0, Files.readAllBytes(write("1.99")), 0, 1024).putLong(236, 1).putInt(244, 30_000);
    IntStream.range(0, 3).forEach(i -> out.putInt(256 + 216 * 3 + 4 * i, length));
    out.putShort(1024 + 2 * 200_000, (short) 50).putFloat(1024 + 2 * length + 4 * 200_000, 0.5f);
    Recording recording =
        FormatContract.check(new Gdf(), Files.write(folder.resolve("b.gdf"), out.array()));
    assertArrayEquals(
        new float[] {15, 500, 0},
        recording.stream().read(100_000, 100_001).slice(100_000, 1).values());
  }

  @Test
  void aCutFileGivesItsWholeRecords() throws IOException {
    Path file = write("2.20", new int[] {11, 769});
    Readings.cut(file, 1280 + 66 * 5 + 7);
    assertEquals(50, Readings.of(file).stream().length());
    Readings.assertSays(Readings.of(file).notes(), "5 of its 20 records", "events");
    Readings.cut(file, 700);
    Readings.refusal(file, "a.gdf", "header");
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(write("1.25", new int[] {11, 769}), ReadOptions.NONE, 200);
    Mutations.check(write("2.51", new int[] {101, 0x7ffe, 1, 9}), ReadOptions.NONE, 300);
  }
}
