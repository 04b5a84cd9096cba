package org.nasion.stage.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class MergeStreamTest {
  private static SignalStream stream(
      String name, Channels channels, Timeline timeline, Signals.Formula formula) {
    Block block = new Block(channels.size(), (int) timeline.length());
    for (int i = 0; i < block.values().length; i++) {
      block.values()[i] =
          (float) formula.at(i % channels.size(), timeline.timeOf(i / channels.size()));
    }
    return SignalStream.of(name, channels, timeline, Samples.of(block));
  }

  private static Recording with(Timeline timeline, Signals.Formula formula) {
    Channels robot =
        new Channels(
            List.of(
                Channel.of("x", ChannelType.MISC, "m"),
                Channel.of("Cz", ChannelType.MISC, ""),
                Channel.of("code", ChannelType.TRIGGER, "")));
    return Recording.of(
        List.of(
            stream("EEG", Channels.of("Cz"), Timeline.regular(200, 800), (channel, time) -> 1),
            stream("Robot", robot, timeline, formula)),
        List.of());
  }

  @Test
  void aSlowerStreamIsTakenAtItsRealTimes() {
    Recording input =
        with(
            Timeline.regular(60, 300).onClock(-0.503, 1.01),
            (channel, time) -> channel == 2 ? time > 2 ? 8 : 0 : Math.sin(10 * time));
    Recording merged =
        StageContract.check(new MergeStream(), "{from: robot}", input).get(Recording.class);
    assertEquals(List.of("Cz", "x", "Robot Cz", "code"), merged.channels().names());
    Block block = Signals.samples(merged);
    assertArrayEquals(
        IntStream.range(0, 800).mapToDouble(i -> Math.sin(i / 20.0)).toArray(),
        block.channel(1),
        3e-5);
    assertArrayEquals(new double[] {0, 8}, Arrays.stream(block.channel(3)).distinct().toArray());
    assertArrayEquals(block.slice(333, 7).values(), merged.stream().read(333, 7).values());
  }

  @Test
  void aFasterStreamDoesNotAlias() {
    Recording input =
        with(
            Timeline.regular(1000, 4000),
            (channel, time) -> Math.sin(10 * time) + Math.sin(2 * Math.PI * 190 * time));
    Block block =
        Signals.samples(
            Stages.run(new MergeStream(), "{from: Robot, channels: [x]}", input)
                .get(Recording.class));
    assertArrayEquals(
        IntStream.range(100, 700).mapToDouble(i -> Math.sin(i / 20.0)).toArray(),
        block.slice(100, 600).channel(1),
        1e-4);
  }

  @Test
  void aGapStaysMissingAndPreviousNeverLooksAhead() {
    Recording input =
        with(
            new Timeline(10, List.of(new Segment(0, 10, 0, 10), new Segment(10, 20, 2, 10))),
            (channel, time) -> time);
    TestContext context = new TestContext();
    double[] x =
        Signals.samples(
                Stages.run(
                        new MergeStream(),
                        "{from: Robot, channels: [x], interpolation: previous}",
                        input,
                        context)
                    .get(Recording.class))
            .channel(1);
    assertArrayEquals(
        new double[] {0, 0.1, 0.9, Double.NaN, 2},
        new double[] {x[19], x[20], x[195], x[300], x[400]},
        1e-6);
    assertTrue(IntStream.range(0, 800).noneMatch(i -> x[i] > i / 200.0 + 1e-6));
    Readings.assertSays(context.warnings(), "no samples for 1 s");
  }

  @Test
  void wrongNamesAreRefused() {
    Recording input = with(Timeline.regular(60, 240), (channel, time) -> 0);
    Readings.assertSays(
        List.of(Stages.refusal(new MergeStream(), "{from: Robto}", input)),
        "did you mean \"Robot\"");
    Readings.assertSays(
        List.of(Stages.refusal(new MergeStream(), "{from: EEG}", input)), "name another");
  }
}
