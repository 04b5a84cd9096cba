package org.nasion.stage.kinematics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class KinematicsTest {
  private static final Channels CHANNELS =
      new Channels(List.of(Channel.of("Cz"), Channel.of("x", ChannelType.MISC, "cm")));

  @Test
  void theVelocityOfACubicIsExact() {
    Recording input =
        Signals.recording(CHANNELS, 100, 4, (channel, time) -> time * time * time - 2 * time);
    Recording output =
        StageContract.check(new Velocity(), "{channels: [x]}", input).get(Recording.class);
    assertEquals(Channel.of("x-velocity", ChannelType.MISC, "cm/s"), output.channels().get(2));
    Block samples = Signals.samples(output);
    for (int sample = 10; sample < 390; sample++) {
      assertEquals(3 * Math.pow(sample / 100.0, 2) - 2, samples.get(2, sample), 1e-3);
    }
    assertArrayEquals(Signals.samples(input).channel(1), samples.channel(1));
  }

  /**
   * Savitzky and Golay's weights for the slope of a cubic through 7 points: 22, -67, -58, 0, 58,
   * 67, -22 over 252.
   */
  @Test
  void theWeightsAreThePublishedOnes() {
    Epochs impulse =
        Signals.epochs(
            CHANNELS,
            new TimeAxis(1, -10, 21),
            1,
            List.of("a"),
            trial -> (channel, time) -> time == 0 ? 252 : 0);
    Epochs output =
        Stages.run(new Velocity(), "{channels: [x], width: 6 s}", impulse).get(Epochs.class);
    assertArrayEquals(
        new double[] {-22, 67, 58, 0, -58, -67, 22},
        output.read(output.trials().getFirst()).slice(7, 7).channel(2),
        1e-4);
    assertTrue(
        Stages.refusal(new Velocity(), "{channels: [x], width: 60 s}", impulse)
            .contains("narrower"));
    assertTrue(Stages.refusal(new Velocity(), "{channels: [x]}", output).contains("already"));
  }

  @Test
  void decimationKeepsThePathAndFiltersTheRest() {
    Recording input =
        Signals.recording(CHANNELS, 200, 600, (channel, time) -> Math.cos(2 * Math.PI * 9 * time));
    Block output =
        Signals.samples(
            StageContract.check(new Decimate(), "{rate: 10 Hz}", input).get(Recording.class));
    Block before = Signals.samples(input);
    assertEquals(6000, output.length());
    for (int sample = 30; sample < 5970; sample++) {
      assertEquals(before.get(1, 20 * sample), output.get(1, sample));
      assertEquals(0, output.get(0, sample), 1e-3);
    }
    assertTrue(Stages.refusal(new Decimate(), "{rate: 30 Hz}", input).contains("whole number"));
  }

  @Test
  void aDecimatedTrialIsComputedOnce() {
    Epochs plain =
        Signals.epochs(
            CHANNELS, new TimeAxis(200, 0, 200), 1, List.of("a"), trial -> (channel, time) -> 1);
    AtomicInteger reads = new AtomicInteger();
    Epochs counted =
        plain.mapSamples(
            CHANNELS,
            block -> {
              reads.incrementAndGet();
              return block;
            });
    Epochs output = Stages.run(new Decimate(), "{rate: 10 Hz}", counted).get(Epochs.class);
    output.read(output.trials().getFirst()).set(1, 0, 7);
    assertEquals(1, output.read(output.trials().getFirst()).get(1, 0));
    assertEquals(1, reads.get());
  }

  @Test
  void inEpochsTheEventStaysOnASample() {
    Epochs input =
        Signals.epochs(
            CHANNELS,
            new TimeAxis(200, -210, 505),
            2,
            List.of("a"),
            trial -> (channel, time) -> time);
    Epochs output = StageContract.check(new Decimate(), "{rate: 10 Hz}", input).get(Epochs.class);
    assertEquals(new TimeAxis(10, -10, 25), output.times());
    assertArrayEquals(
        output.times().toArray(), output.read(output.trials().getFirst()).channel(1), 1e-6);
    TestContext context = new TestContext();
    Stages.run(new Decimate(), "{rate: 10 Hz, unfiltered: [all]}", input, context);
    assertTrue(context.warnings().getFirst().contains("aliased"));
  }

  @Test
  void decimatingNeedsNoMiscChannelButDoesNeedANamedOne() {
    Recording input = Signals.recording(Channels.of("Cz"), 100, 4, (channel, time) -> 1);
    assertEquals(
        10, Stages.run(new Decimate(), "{rate: 10 Hz}", input).get(Recording.class).rate());
    assertTrue(
        Stages.refusal(new Decimate(), "{rate: 10 Hz, unfiltered: [misc, ArmX]}", input)
            .contains("ArmX"));
  }
}
