package org.nasion.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;

class SimulationTest {
  private static final Channels CAP = Montage.named("10-20").plus(List.of(Channel.of("EMG1")));

  @Test
  void everyCapHasItsSizeAndPositions() {
    Map.of("10-20", 19, "motor", 16, "32", 32, "64", 64)
        .forEach(
            (cap, size) -> {
              Channels channels = Montage.named(cap);
              assertEquals(size, channels.where(channel -> channel.position() != null).length);
              assertEquals(size, Set.copyOf(channels.names()).size());
            });
  }

  @Test
  void backgroundHasItsSizeAndIsSharedByNeighbours() {
    Block block = new Background(CAP, 128, 10, 0, 1).next(60_000);
    double[] cz = block.channel(CAP.indexOf("Cz"));
    assertEquals(10, Math.sqrt(meanProduct(cz, cz)), 0.5);
    assertTrue(meanProduct(cz, block.channel(CAP.indexOf("C3"))) > 25);
    assertEquals(
        0, meanProduct(block.channel(CAP.indexOf("Fp1")), block.channel(CAP.indexOf("O2"))), 8);
    assertArrayEquals(new double[60_000], block.channel(CAP.indexOf("EMG1")));
  }

  @Test
  void powerFallsAsOneOverFrequencyWithAnAlphaPeak() {
    double[] oz = new Background(Montage.of("Oz"), 256, 10, 6, 2).next(512 * 400).channel(0);
    assertEquals(1, Math.log(power(oz, 2) / power(oz, 40)) / Math.log(20), 0.15);
    assertTrue(power(oz, 10) > 3 * power(oz, 6));
  }

  @Test
  void backgroundDoesNotDependOnHowItIsRead() {
    Background inPieces = new Background(CAP, 128, 10, 5, 3);
    inPieces.next(7);
    assertArrayEquals(
        new Background(CAP, 128, 10, 5, 3).next(20).slice(7, 13).values(),
        inPieces.next(13).values());
  }

  @Test
  void sourcesAndBurstsAppearWhereTheyArePut() {
    Block block =
        new Simulation(CAP, 100, 10, 1)
            .add(Topography.around(CAP, "Cz", 0.5), Waveform.peak(0.3, 0.05, -8), 0, 9.9)
            .emgBurst("EMG1", 1, 50, 4)
            .samples();
    assertEquals(-8, block.get(CAP.indexOf("Cz"), 30), 1e-5);
    assertEquals(block.get(CAP.indexOf("C3"), 30), block.get(CAP.indexOf("C4"), 30), 0.05);
    double[] emg = block.channel(CAP.indexOf("EMG1"));
    assertArrayEquals(new double[401], Arrays.copyOf(emg, 401), 0);
    double[] plateau = Arrays.copyOfRange(emg, 403, 460);
    assertEquals(50, Math.sqrt(meanProduct(plateau, plateau)), 15);
  }

  private static double meanProduct(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).average().orElseThrow();
  }

  /** The mean Hann periodogram of 2 s pieces at 256 Hz. */
  private static double power(double[] signal, double frequency) {
    double sum = 0;
    for (int start = 0; start < signal.length; start += 512) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < 512; i++) {
        double value = signal[start + i] * (1 - Math.cos(2 * Math.PI * i / 512));
        real += value * Math.cos(2 * Math.PI * frequency * i / 256);
        imaginary += value * Math.sin(2 * Math.PI * frequency * i / 256);
      }
      sum += real * real + imaginary * imaginary;
    }
    return sum;
  }
}
