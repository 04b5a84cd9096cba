package org.nasion.format.fif;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Trial;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;

class FifReadingTest {
  /**
   * Four buffers of two samples from sample 200 on, with three buffers skipped after the second.
   */
  private static Path raw(Path folder) throws IOException {
    return new FifBytes(4)
        .channel("MEG 0113", 1, 201, 1, 1)
        .channel("Cz", 2, 107, 0.5, 4e-6)
        .channel("STI001", 3, 107, 1, 1)
        .channel("STI101", 3, 107, 1, 1)
        .open(359)
        .text(3507, "MEG 0113:Cz")
        .close(359)
        .open(314)
        .text(206, "blinks")
        .text(3417, "Cz")
        .close(314, 101)
        .open(3810)
        .floats(3568, 2.01, 2.02, 2.1)
        .floats(3569, 2.01, 2.02, 2.12)
        .text(206, "go{COLON} &#956;:7:bad")
        .text(106, "[{\"rt\": 0.4}, {}, {}]")
        .close(3810)
        .open(102)
        .ints(208, 198)
        .ints(301, 1)
        .shorts(300, 9, 1, 0, 0, 9, 2, 0, 0)
        .shorts(300, 9, 3, 5, 7, 9, 4, 5, 8)
        .ints(301, 3)
        .shorts(300, 9, 5, 0, 0, 9, 6, 0, -32768)
        .shorts(300, 9, 7, 0, 0, 9, 8, 0, 0)
        .close(102)
        .save(folder.resolve("a_raw.fif"));
  }

  @Test
  void skipsAreGapsAndEventsStayOnTheirSamples(@TempDir Path folder) throws IOException {
    FormatContract.check(new Fif(), raw(folder));
    Recording read = Readings.of(raw(folder));
    assertEquals(List.of("Cz", "STI001", "STI101"), read.channels().names());
    assertEquals(
        List.of(true, false, false), read.channels().list().stream().map(Channel::bad).toList());
    assertArrayEquals(
        new double[] {2, 4, 6, 8, 10, 12, 14, 16}, Signals.samples(read).channel(0), 1e-5);
    assertEquals(
        List.of(new Segment(0, 4, 0, 100), new Segment(4, 4, 0.1, 100)),
        read.stream().timeline().segments());
    assertEquals(
        List.of("go: \u03bc@0.01", "7@0.02", "8@0.03", "bad@0.1", "32768@0.11"),
        Readings.events(read));
    assertEquals(Factors.of("rt", "0.4"), read.events().getFirst().attributes());
    assertEquals(List.of("bad"), read.badStretches().stream().map(BadStretch::why).toList());
    Readings.assertSays(read.notes(), "1 channel of the MEG", "1 gap", "yet to apply: blinks");
  }

  @Test
  void aFileThatWasCutOffGivesItsWholeSamples(@TempDir Path folder) throws IOException {
    Path file = raw(folder);
    Readings.cut(file, Files.size(file) - 43);
    assertEquals(7, Readings.of(file).stream().length());
    Readings.assertSays(Readings.of(file).notes(), "cut off");
    Readings.cut(file, 200);
    Readings.refusal(file, "ends before its samples");
  }

  private static Path averages(Path folder) throws IOException {
    ByteBuffer scaled =
        ByteBuffer.allocate(12).putFloat(10).putFloat(0.5f).putShort((short) 2).putShort((short) 4);
    return new FifBytes(1)
        .channel("Cz", 2, 107, 99, 1e-6)
        .floats(223, 0.5)
        .close(101)
        .open(103)
        .open(104)
        .text(206, "rare")
        .ints(208, -1)
        .ints(209, 1)
        .open(105)
        .ints(210, 100)
        .ints(207, 30)
        .floats(302, 1, 2, 3)
        .close(105)
        .open(105)
        .ints(210, 101)
        .ints(207, 30)
        .floats(302, 7, 7, 7)
        .close(105, 104)
        .open(104)
        .floats(229, 0)
        .ints(228, 2)
        .open(105)
        .ints(210, 100)
        .ints(207, 120)
        .tag(302, 23, scaled)
        .close(105, 104, 103)
        .save(folder.resolve("a-ave.fif"));
  }

  @Test
  void averagesKeepTheirCountsAndTheirOwnTimes(@TempDir Path folder) throws IOException {
    Recording read = FormatContract.check(new Fif(), averages(folder));
    assertEquals(OptionalDouble.of(-0.01), read.epochStart());
    assertEquals(List.of("rare@0.01", "average 2@0.04"), Readings.events(read));
    assertEquals(
        List.of("30", "120"),
        read.events().stream().map(event -> event.attributes().get(Trial.AVERAGED)).toList());
    assertArrayEquals(
        new double[] {1, 2, 3, Double.NaN, 11, 12}, Signals.samples(read).channel(0), 1e-5);
    assertEquals(0.5, read.history().highpass());
  }

  @Test
  void otherContentIsRefusedForWhatItIs(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.fif");
    Readings.refusal(
        new FifBytes(1).channel("Cz", 2, 107, 1, 1).close(101).save(file), "holds no recording");
    Readings.refusal(
        new FifBytes(1)
            .channel("MEG 0113", 1, 201, 1, 1)
            .close(101)
            .open(102)
            .shorts(300, 1)
            .close(102)
            .save(file),
        "only MEG");
  }

  @Test
  void damageIsNeverACrash(@TempDir Path folder) throws IOException {
    Mutations.check(raw(folder), ReadOptions.NONE, 400);
    Mutations.check(averages(folder), ReadOptions.NONE, 400);
  }

  /** The values are MNE-Python 1.13.2's. */
  @Test
  void publicFilesAreReadAsByMne() {
    Recording raw = PublicData.recording("data/fif/test_bin_raw.fif");
    assertEquals(List.of("253@0.486", "255@0.496"), Readings.events(raw).subList(0, 2));
    assertEquals(
        195.606962, Arrays.stream(Signals.samples(raw).channel(31)).average().orElseThrow(), 1e-4);
    Recording waves = PublicData.recording("data/fif/test-ave.fif.gz");
    assertEquals(4 * 421, waves.stream().length());
    int channel = waves.channels().indexOf("EEG 060");
    assertEquals(60.5961557, Signals.samples(waves).get(channel, 0), 1e-4);
    assertNotNull(waves.channels().get(channel).position());
  }
}
