package org.nasion.stage.nirs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.stage.Result;
import org.nasion.simulator.nirs.Patient;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class HaemoglobinTest {
  /** One pair at 760 and 850 nm for each distance in m, in a row 5 cm apart. */
  static Channels pairs(ChannelType type, double... distances) {
    return new Channels(
        IntStream.range(0, 2 * distances.length)
            .mapToObj(
                i -> {
                  Optics optics =
                      new Optics(
                          i / 2 + 1,
                          i / 2 + 1,
                          i % 2 == 0 ? 760 : 850,
                          new Position(i / 2 * 0.05, 0, 0),
                          new Position(i / 2 * 0.05, distances[i / 2], 0));
                  return Channel.of(optics.pair() + " " + (int) optics.wavelength(), type, "")
                      .withOptics(optics);
                })
            .toList());
  }

  private static Recording worked(double distance) {
    return Signals.recording(
        pairs(ChannelType.OPTICAL_DENSITY, distance),
        10,
        1,
        (channel, time) -> channel == 0 ? 0.00503343 : 0.03525459);
  }

  @Test
  void solvesACaseWorkedByHand() {
    Recording output =
        StageContract.check(new BeerLambert(), "{}", worked(0.03)).get(Recording.class);
    assertEquals(List.of("S1_D1 hbo", "S1_D1 hbr", "S1_D1 hbt"), output.channels().names());
    assertArrayEquals(new float[] {1, -0.3f, 0.7f}, output.stream().read(0, 1).values(), 1e-5f);
    assertEquals(
        60,
        Signals.samples(
                Stages.run(new BeerLambert(), "{partial-volume: 60}", worked(0.03))
                    .get(Recording.class))
            .get(0, 0),
        1e-3);
  }

  @Test
  void pathFactorsFollowFromAge() {
    TestContext context = new TestContext();
    assertArrayEquals(
        new double[] {6.152, 5.089},
        Stages.values(
            Stages.run(new BeerLambert(), "{age: 25}", worked(0.03), context), "path-factor"),
        1e-3);
    assertTrue(context.warnings().getFirst().contains("extrapolated"));
  }

  @Test
  void implausibleDistancesAreRefusedAndCanBeOverridden() {
    for (double distance : new double[] {30, 0.003}) {
      assertTrue(
          Stages.refusal(new BeerLambert(), "{}", worked(distance)).contains("unit of length"));
    }
    assertTrue(Stages.refusal(new BeerLambert(), "{}", worked(0)).contains("S1_D1"));
    for (String cure :
        List.of("{distance: 3 cm}", "{distances: {S1_D1: 30 mm}}", "{distance-scale: 10}")) {
      assertEquals(
          1,
          Signals.samples(Stages.run(new BeerLambert(), cure, worked(0.003)).get(Recording.class))
              .get(0, 0),
          1e-5);
    }
  }

  @Test
  void darkSamplesGoMissingAndTheirPairIsMarked() {
    TestContext context = new TestContext();
    Recording light =
        Signals.recording(
            pairs(ChannelType.LIGHT, 0.03, 0.03),
            10,
            10,
            (channel, time) -> time < 5 ? 1 : channel == 2 ? 0 : 3);
    Recording output =
        StageContract.check(new OpticalDensity(), "{}", light, context).get(Recording.class);
    assertEquals(Math.log(2), Signals.samples(output).get(0, 0), 1e-6);
    assertTrue(Float.isNaN(Signals.samples(output).get(2, 99)));
    assertArrayEquals(new int[] {2, 3}, output.channels().where(Channel::bad));
    assertTrue(context.warnings().getFirst().contains("S2_D2 760 (50 samples"));
    assertEquals(
        -Math.log(3),
        Signals.samples(
                Stages.run(new OpticalDensity(), "{first: 2 s}", light).get(Recording.class))
            .get(0, 99),
        1e-6);
    assertTrue(
        Stages.refusal(
                new OpticalDensity(), "{}", light.withHistory(light.history().filtered(0.01, 1, 0)))
            .contains("high-passed"));
  }

  @Test
  void couplingFindsTheLoosePair() {
    Recording light =
        Recording.of(Patient.NIRS, Patient.NIRS_RATE, new Patient(1, 0).nirs(1000), List.of());
    Recording density = Stages.run(new OpticalDensity(), "{}", light).get(Recording.class);
    Result result = StageContract.check(new ScalpCoupling(), "{}", density);
    assertEquals("marked bad: S7_D6", result.summary());
    assertTrue(Stages.value(result, "coupling", "pair", "S1_D1") > 0.8);
    assertEquals(
        0,
        Stages.value(
            Stages.run(
                new ScalpCoupling(),
                "{}",
                Signals.recording(
                    pairs(ChannelType.OPTICAL_DENSITY, 0.03), 10, 30, (channel, time) -> 0.2)),
            "coupling"));
    assertTrue(
        Stages.refusal(new ScalpCoupling(), "{band: [1 Hz, 4 Hz]}", density).contains("3.906"));
  }

  /** The number is that of MNE-Python's scalp_coupling_index. */
  @Test
  void couplingOfAPoorPairEqualsMne() {
    Recording poor =
        Signals.recording(
            pairs(ChannelType.OPTICAL_DENSITY, 0.03),
            10,
            200,
            (channel, time) ->
                Math.sin(7 * time) + (1 - 2 * channel) * Math.sin(3.8 * time) + 5 * Math.sin(time));
    assertEquals(
        0.2231, Stages.value(Stages.run(new ScalpCoupling(), "{}", poor), "coupling"), 0.005);
  }

  /** The numbers are those of MNE-Python's temporal_derivative_distribution_repair. */
  @Test
  void repairEqualsMneAndLeavesAConstantAlone() {
    Recording moved =
        Signals.recording(
            pairs(ChannelType.OPTICAL_DENSITY, 0.03),
            10,
            200,
            (channel, time) -> {
              long n = Math.round(10 * time);
              return channel == 1
                  ? 0.25
                  : 0.01 * Math.sin(0.05 * n)
                      + 0.004 * Math.sin(0.9 * n)
                      + n * 7919 % 101 / 1e4
                      + (n >= 700 ? 0.5 : 0);
            });
    Block repaired =
        Signals.samples(StageContract.check(new Tddr(), "{}", moved).get(Recording.class));
    assertArrayEquals(
        new double[] {0.3191874, 0.1083351, 0.34374, 0.3286831},
        IntStream.of(0, 699, 705, 1999).mapToDouble(i -> repaired.get(0, i)).toArray(),
        1e-6);
    assertArrayEquals(Signals.samples(moved).channel(1), repaired.channel(1));
  }

  @Test
  void shortChannelsOfTheSameWavelengthAreRegressedOut() {
    Recording mixed =
        Signals.recording(
            pairs(ChannelType.OPTICAL_DENSITY, 0.03, 0.008, 0.008),
            10,
            20,
            (channel, time) ->
                channel < 2
                    ? 0.7 * Math.sin(Math.PI * (channel + 1) * time) + Math.cos(Math.PI * time)
                    : Math.sin(Math.PI * (channel - 1) * time));
    Result result = StageContract.check(new ShortChannels(), "{}", mixed);
    assertArrayEquals(new double[] {0.7, 0.7}, Stages.values(result, "weight"), 1e-6);
    Block left = Signals.samples(result.get(Recording.class));
    assertEquals(2, left.channels());
    assertEquals(Math.cos(Math.PI * 0.3), left.get(1, 3), 1e-6);
    assertTrue(Stages.refusal(new ShortChannels(), "{}", worked(0.03)).contains("no good pair"));
  }
}
