package org.nasion.stage.channels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.stage.Result;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.artefact.Artefacts;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class ChannelStagesTest {
  private static final Channels CAP = Montage.named("32");

  private static Simulation blinking() {
    Simulation simulation = new Simulation(CAP, 128, 40, 2).background(10, 8);
    Artefacts artefacts = new Artefacts(simulation);
    artefacts.blinks(200, artefacts.every(3));
    return simulation;
  }

  private static List<String> bad(Signal signal) {
    return signal.channels().subset(signal.channels().where(Channel::bad)).names();
  }

  /** One instant of a field over the cap. */
  private static Recording field(Channels channels, ToDoubleFunction<Position> potential) {
    return Signals.recording(
        channels,
        100,
        0.05,
        (channel, _) ->
            potential.applyAsDouble(Objects.requireNonNull(channels.get(channel).position())));
  }

  private static double at(Result result, String channel) {
    Recording output = result.get(Recording.class);
    return Signals.samples(output).get(output.channels().indexOf(channel), 0);
  }

  @Test
  void deadNoisyAndLooseChannelsAreFoundWithTheirReasons() {
    Simulation simulation = blinking().sensorNoise(60, "T7");
    new Artefacts(simulation).disconnect("P8", 0).disconnect("C3", 10).disconnect("O1", Double.NaN);
    Result result = StageContract.check(new BadChannels(), "{}", simulation.recording());
    assertEquals(List.of("T7", "C3", "P8", "O1"), bad(result.get(Recording.class)));
    assertEquals(
        List.of("noisy and unrelated", "unrelated", "flat"),
        Stream.of("T7", "C3", "P8")
            .map(name -> Stages.row(result, "bad", "channel", name).note())
            .toList());
  }

  @Test
  void blinksAndSparseMontagesMakeNoBadChannel() {
    assertEquals(
        List.of(),
        bad(Stages.run(new BadChannels(), "{}", blinking().recording()).get(Recording.class)));
    TestContext context = new TestContext();
    assertEquals(
        List.of(),
        bad(
            Stages.run(
                    new BadChannels(),
                    "{}",
                    Signals.recording(Channels.of("A", "B", "C", "D"), 100, 20, Signals.noise(1)),
                    context)
                .get(Recording.class)));
    assertTrue(context.warnings().getFirst().contains("rule was dropped"));
  }

  @Test
  void tutorialRecordingHasNoBadChannel() {
    assertEquals(
        List.of(),
        bad(
            Stages.run(new BadChannels(), "{}", PublicData.recording("data/eeglab/eeglab_data.set"))
                .get(Recording.class)));
  }

  @Test
  void interpolationRestoresASmoothFieldWhateverTheChannelHeld() {
    Position p3 = Objects.requireNonNull(CAP.get(CAP.indexOf("CP1")).position());
    ToDoubleFunction<Position> smooth =
        place -> 10 * Math.exp(-Math.pow(place.distance(new Position(0, -0.59, 0.81)), 2) / 0.72);
    Recording holed =
        field(
            CAP.change(new int[] {CAP.indexOf("CP1")}, channel -> channel.withBad(true)),
            place -> place.equals(p3) ? Double.NaN : smooth.applyAsDouble(place));
    Result spline = StageContract.check(new Interpolate(), "{}", holed);
    Result mean = Stages.run(new Interpolate(), "{method: neighbours}", holed);
    System.out.printf(
        "the spline restores %.3f, the neighbours %.3f%n",
        at(spline, "CP1") / smooth.applyAsDouble(p3), at(mean, "CP1") / smooth.applyAsDouble(p3));
    assertEquals(1, at(spline, "CP1") / smooth.applyAsDouble(p3), 0.05);
    assertEquals(1, at(mean, "CP1") / smooth.applyAsDouble(p3), 0.15);
    assertEquals(List.of(), bad(spline.get(Recording.class)));
    assertEquals(1, spline.get(Recording.class).history().lostRank());
  }

  /** Minus the Laplacian of a first spherical harmonic is 2 / r² times itself. */
  @Test
  void sourceDensityOfAHarmonicHasItsClosedFormAndUnit() {
    Result result =
        StageContract.check(
            new SourceDensity(),
            "{radius: 10 cm}",
            field(Montage.named("64"), place -> 100 * place.z() + 500));
    assertEquals(2, at(result, "Cz"), 0.02);
    Recording density = result.get(Recording.class);
    assertEquals("µV/cm²", density.channels().get(0).unit());
    assertTrue(Stages.refusal(new Laplacian(), "{}", density).contains("one spatial filter"));
  }

  @Test
  void laplacianIgnoresTheReferenceAndKeepsAFocus() {
    Result result =
        StageContract.check(
            new Laplacian(), "{}", field(CAP, place -> place.z() > 0.999 ? 107 : 100));
    assertEquals(7, at(result, "Cz"), 1e-4);
    assertEquals(0, at(result, "O1"), 1e-4);
  }

  @Test
  void missingPositionsAndChannelsAreNamed() {
    Recording odd =
        Signals.recording(CAP.plus(List.of(Channel.of("R1"))), 100, 1, Signals.noise(1));
    assertTrue(Stages.refusal(new SourceDensity(), "{}", odd).contains("position of R1"));
    assertTrue(
        Stages.refusal(new Interpolate(), "{channels: [R1]}", odd).contains("position of R1"));
    assertTrue(Stages.refusal(new Laplacian(), "{channels: [Cz, C3]}", odd).contains("at least 5"));
  }
}
