package org.nasion.format.neuroscan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;

class NeuroscanTest {
  private static final int LENGTH = 400;

  private @TempDir Path folder;
  private int channels = 4;
  private int width = 2;
  private int run = 1;
  private int statedBlock = 1;
  private int statedSamples = LENGTH;
  private int tableKind = 2;

  /** Sample, stimulus, keyboard, and the byte of keypad and mark. */
  private int[][] rows = {{100, 7, 0, 0}, {300, 0, 0, 2}};

  private static int stored(int channel, int sample) {
    return (int) (300 * Math.sin(sample / 9.0 + 2 * channel)) + 70 * channel;
  }

  /** At 100 Hz, in steps of 0.1 µV from a baseline of 5. The second channel is bad. */
  private Path write() throws IOException {
    int start = 900 + 75 * channels;
    int row = tableKind == 1 ? 8 : 19;
    int table = start + LENGTH * channels * width;
    ByteBuffer out =
        ByteBuffer.allocate(table + 9 + row * rows.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put("Version 3.0".getBytes(StandardCharsets.US_ASCII));
    out.putShort(370, (short) channels).putShort(376, (short) 100);
    out.putInt(864, statedSamples).putInt(886, table).putInt(894, statedBlock);
    for (int i = 0; i < channels; i++) {
      int at = 900 + 75 * i;
      out.put(at, ("C" + (i + 1)).getBytes(StandardCharsets.US_ASCII))
          .put(at + 14, (byte) (i == 1 ? 1 : 0));
      out.putShort(at + 47, (short) 5).putFloat(at + 59, 10.24f).putFloat(at + 71, 2);
    }
    out.position(start);
    for (int i = 0; i < LENGTH * channels; i++) {
      int value = stored(i / run % channels, i / run / channels * run + i % run);
      if (width == 2) {
        out.putShort((short) value);
      } else {
        out.putInt(value);
      }
    }
    out.put((byte) tableKind).putInt(row * rows.length).putInt(0);
    for (int[] entry : rows) {
      out.putShort((short) entry[1]).put((byte) entry[2]).put((byte) entry[3]);
      out.putInt(tableKind == 3 ? entry[0] : start + entry[0] * channels * width);
      out.put(new byte[row - 8]);
    }
    return Files.write(folder.resolve("a.cnt"), out.array());
  }

  private void assertWhole(Recording recording, int length) {
    String variant = channels + " channels of " + width + " bytes, stated as " + statedSamples;
    assertEquals(length, recording.stream().length(), variant);
    double[][] found = Signals.samples(recording).toChannels();
    for (int i = 0; i < channels; i++) {
      int channel = i;
      assertArrayEquals(
          IntStream.range(0, length).mapToDouble(k -> (stored(channel, k) - 5) / 10.0).toArray(),
          found[i],
          1e-4,
          variant);
    }
  }

  @Test
  void theWidthIsFoundWhateverTheHeaderCounts() throws IOException {
    for (int count : new int[] {2, 3, 4, 32}) {
      for (int bytes : new int[] {2, 4}) {
        for (int stated : new int[] {LENGTH, 0, 413, LENGTH / 2, count > 2 ? 2 * LENGTH : 1}) {
          channels = count;
          width = bytes;
          statedSamples = stated;
          tableKind = 1 + stated % 3;
          Recording recording = FormatContract.check(new Neuroscan(), write());
          assertWhole(recording, LENGTH);
          assertEquals(List.of("7@1", "keypad 2@3"), Readings.events(recording));
          assertEquals(stated == LENGTH, recording.notes().isEmpty());
          assertArrayEquals(new int[] {1}, recording.channels().where(Channel::bad));
        }
      }
    }
  }

  @Test
  void blocksAreReadOnlyWhereTheValuesShowThem() throws IOException {
    for (int bytes : new int[] {2, 4}) {
      width = bytes;
      statedBlock = 8 * bytes;
      run = 8;
      assertWhole(FormatContract.check(new Neuroscan(), write()), LENGTH);
      run = 1;
      assertWhole(Readings.of(write()), LENGTH);
    }
  }

  @Test
  void pausesAndRejectedBlocksAreKept() throws IOException {
    rows =
        new int[][] {
          {50, 0, 0, 0xc0}, {80, 0, 0, 0xd0}, {120, 9, 3, 0}, {200, 0, 0, 0xe0}, {350, 0, 0, 0xc0}
        };
    Recording recording = Readings.of(write());
    assertEquals(List.of("9@1.2", "keyboard 3@1.2"), Readings.events(recording));
    assertEquals(List.of(2.0), recording.stream().timeline().boundaries());
    assertEquals(
        List.of(new Window(0.5, 0.8), new Window(3.5, 4)),
        recording.badStretches().stream().map(BadStretch::window).toList());
  }

  @Test
  void aCutFileGivesItsWholeSamples() throws IOException {
    for (int bytes : new int[] {2, 4}) {
      width = bytes;
      Path file = write();
      Readings.cut(file, 1200 + 4 * bytes * 150 + 3);
      assertWhole(Readings.of(file), 150);
      Readings.assertSays(Readings.of(file).notes(), "cut off");
    }
  }

  @Test
  void aRealFileWhoseHeaderIsWrongTwice() {
    Recording recording = PublicData.recording("data/neuroscan/test.cnt");
    assertEquals(25_605, recording.stream().length());
    Readings.assertSays(recording.notes(), "16 bits", "alternate");
  }

  @Test
  void damageIsAnswered() throws IOException {
    statedBlock = 16;
    Mutations.check(write(), ReadOptions.NONE, 300);
  }
}
