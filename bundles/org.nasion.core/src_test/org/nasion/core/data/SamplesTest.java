package org.nasion.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.nasion.testkit.Signals;

class SamplesTest {
  private static final Block RAMP =
      Signals.block(2, new TimeAxis(1, 0, 1000), (channel, time) -> 2 * time + channel);

  @Test
  void tilesAndJoinedPiecesGiveTheSameHoweverTheyAreRead() {
    Samples plain = Samples.of(RAMP);
    Samples joined =
        Samples.joined(
            2,
            List.of(
                new Samples.Piece(plain, 0, 1),
                new Samples.Piece(plain, 1, 0),
                new Samples.Piece(plain, 1, 400),
                new Samples.Piece(plain, 401, 599)));
    RandomGenerator random = new SplittableRandom(1);
    for (Samples samples : List.of(new Tiles(2, 1000, 64, plain), joined)) {
      for (int round = 0; round < 300; round++) {
        int start = random.nextInt(1000);
        int count = random.nextInt(1001 - start);
        assertArrayEquals(RAMP.slice(start, count).values(), samples.read(start, count).values());
      }
    }
  }

  @Test
  void cuttingKeepsTheClockAndMakesBoundaries() {
    SignalStream cut =
        Recording.of(Channels.of("Cz", "Pz"), 100, RAMP, List.of()).stream()
            .within(List.of(new Window(1, 2), new Window(5, 99)));
    assertEquals(List.of(5.0), cut.timeline().boundaries());
    assertEquals(601, cut.length());
    assertEquals(OptionalLong.empty(), cut.timeline().sampleAt(3));
    assertEquals(1200, cut.read(cut.timeline().sampleAt(6).orElseThrow(), 1).get(0, 0));
  }

  @Test
  void samplesStayApartAtTheEndOfALongFastRecording() {
    Timeline timeline = Timeline.regular(4800, 5_000_000_000L);
    assertEquals(4_999_999_999L, timeline.sampleAt(timeline.timeOf(4_999_999_999L)).orElseThrow());
  }

  @Test
  void aWindowsEndsGoToTheNearestSampleAndAreBothIncluded() {
    assertEquals(new TimeAxis(128, -13, 78), TimeAxis.of(new Window(-0.1, 0.5), 128));
  }

  @Test
  void channelsMatchInAnyCasePaddingOrOldSpellingAndOnlyGoodBrainOnesAreTheDefault() {
    Channels channels =
        Channels.of("FP1", "Cz..", "T3", "EMG1", "VEOG", "Oz")
            .change(new int[] {5}, channel -> channel.withBad(true));
    assertArrayEquals(new int[] {0, 1, 2}, channels.pick(List.of("Fp1", "cz", "T7")));
    assertArrayEquals(new int[] {0, 1, 2}, channels.pick(List.of()));
  }
}
