package org.nasion.stage.nirs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;

class GlmTest {
  private static final double RATE = 7.8125;
  private static final String TASK = "{events: [a, b], duration: 10 s, contrasts: {gap: [a, b]}}";

  /**
   * Slow noise with a pulse; the first channel responds to a with the convolution summed directly.
   */
  private static Recording noisy(int count, double height) {
    RandomGenerator random = new SplittableRandom(4);
    Event[] events =
        IntStream.range(0, 20)
            .mapToObj(i -> Event.of(15 + 29 * i + random.nextDouble(4), i % 2 == 0 ? "a" : "b"))
            .toArray(Event[]::new);
    DoubleUnaryOperator impulse =
        t ->
            t < 0
                ? 0
                : Math.exp(-t) * (Math.pow(t, 5) / 120 - Math.pow(t, 15) / 1.307674368e12 / 6);
    DoubleUnaryOperator box =
        t ->
            t < 0 || t > 42
                ? 0
                : IntStream.range(0, 100)
                    .mapToDouble(i -> impulse.applyAsDouble(t - 0.05 - i / 10.0))
                    .sum();
    double peak =
        IntStream.range(0, 200).mapToDouble(i -> box.applyAsDouble(i / 10.0)).max().orElseThrow();
    double[] slow = new double[count];
    Channels channels =
        new Channels(
            IntStream.range(0, count)
                .mapToObj(i -> Channel.of("S" + i + "_D1 hbo", ChannelType.HBO, "µM"))
                .toList());
    return Signals.recording(
        channels,
        RATE,
        620,
        (channel, time) -> {
          slow[channel] = 0.99 * slow[channel] + 0.04 * random.nextGaussian();
          double response =
              channel > 0
                  ? 0
                  : Stream.of(events)
                      .filter(event -> event.label().equals("a"))
                      .mapToDouble(event -> box.applyAsDouble(time - event.time()))
                      .sum();
          return slow[channel]
              + 0.02 * random.nextGaussian()
              + 0.2 * Math.sin(7 * time)
              + time / 500
              + height * response / peak;
        },
        events);
  }

  @Test
  void recoversTheHeightOfAResponse() {
    Result result = StageContract.check(new Glm(), TASK, noisy(2, 5));
    assertEquals(5, Stages.value(result, "beta", "condition", "a", "channel", "S0_D1 hbo"), 0.25);
    assertEquals(0, Stages.value(result, "beta", "condition", "b", "channel", "S0_D1 hbo"), 0.25);
    assertTrue(Stages.value(result, "p-holm", "condition", "gap", "channel", "S0_D1 hbo") < 1e-6);
  }

  @Test
  void findsResponsesInAutocorrelatedNoiseNoMoreOftenThanItSays() {
    double[] p = Stages.values(Stages.run(new Glm(), TASK, noisy(300, 0)), "p");
    double share = Arrays.stream(p).filter(each -> each <= 0.05).count() / (double) p.length;
    assertEquals(0.05, share, 0.025);
  }

  @Test
  void aFlatChannelHasNoResultAndABadStretchIsLeftOut() {
    Recording spoilt =
        noisy(2, 5)
            .mapSamples(
                noisy(2, 5).channels(),
                block -> {
                  block.setChannel(1, new double[block.length()]);
                  block.set(0, 1000, 1e4);
                  return block;
                })
            .withBadStretches(List.of(new BadStretch(new Window(127, 129), "motion")));
    Result result = Stages.run(new Glm(), TASK, spoilt);
    assertEquals(5, Stages.value(result, "beta", "condition", "a", "channel", "S0_D1 hbo"), 0.25);
    assertTrue(
        Stages.row(result, "p", "condition", "a", "channel", "S1_D1 hbo").note().contains("flat"));
  }
}
