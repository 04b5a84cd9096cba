package org.nasion.format.egi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Recording;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class SimpleBinaryTest {
  private static final int LENGTH = 20;

  private @TempDir Path folder;

  /**
   * Two channels at 100 Hz, in steps of 0.5 µV if they are integers. In each segment stim is on at
   * sample 5, and resp for the last 3 samples less the segment's index.
   */
  private Path write(int version) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    boolean segmented = version % 2 == 1;
    out.writeInt(version);
    for (int value :
        new int[] {
          2020, 5, 17, 10, 30, 0, 0, 0, 100, 2, 1, version < 4 ? 12 : 0, version < 4 ? 2048 : 0
        }) {
      out.writeShort(value);
    }
    if (segmented) {
      out.writeBytes("\0\2\4rare\5often\0\2");
    }
    out.writeInt(LENGTH);
    out.writeBytes("\0\2stimresp");
    for (int segment = 0; segment < (segmented ? 2 : 1); segment++) {
      if (segmented) {
        out.writeShort(2 - segment);
        out.writeInt(0);
      }
      for (int i = 0; i < LENGTH; i++) {
        int steps = version < 4 ? 2 : 1;
        int value = steps * (LENGTH * segment + i);
        for (int column : new int[] {value, -value, i == 5 ? 1 : 0, i >= 17 + segment ? 1 : 0}) {
          switch (version / 2) {
            case 1 -> out.writeShort(column);
            case 2 -> out.writeFloat(column);
            default -> out.writeDouble(column);
          }
        }
      }
    }
    return Files.write(folder.resolve("a.raw"), bytes.toByteArray());
  }

  @Test
  void continuousFilesOfEveryPrecision() throws IOException {
    for (int version : new int[] {2, 4, 6}) {
      Recording recording = FormatContract.check(new SimpleBinary(), write(version));
      assertEquals(List.of("E1", "E2"), recording.channels().names());
      assertArrayEquals(new float[] {19, -19}, recording.stream().read(19, 1).values());
      assertEquals(List.of("stim@0.05", "resp@0.17"), Readings.events(recording));
      assertEquals(0.03, recording.events().getLast().duration(), 1e-12);
    }
  }

  @Test
  void segmentsAreEpochsAroundTheEventThatAllShare() throws IOException {
    for (int version : new int[] {3, 5, 7}) {
      Recording recording = FormatContract.check(new SimpleBinary(), write(version));
      assertArrayEquals(new float[] {19, -19, 20, -20}, recording.stream().read(19, 2).values());
      assertEquals(-0.05, recording.epochStart().orElseThrow(), 1e-12);
      assertEquals(
          List.of("often@0.05", "stim@0.05", "resp@0.17", "rare@0.25", "stim@0.25", "resp@0.38"),
          Readings.events(recording));
    }
  }

  @Test
  void aCutFileGivesWhatIsWhole() throws IOException {
    for (int version : new int[] {4, 5}) {
      Path file = write(version);
      Readings.cut(file, Files.size(file) - 1);
      assertEquals(version == 4 ? 19 : 20, Readings.of(file).stream().length());
      Readings.assertSays(Readings.of(file).notes(), "cut off");
    }
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(write(2), ReadOptions.NONE, 200);
    Mutations.check(write(5), ReadOptions.NONE, 200);
  }
}
