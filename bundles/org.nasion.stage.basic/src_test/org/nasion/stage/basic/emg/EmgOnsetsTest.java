package org.nasion.stage.basic.emg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.stage.Result;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class EmgOnsetsTest {
  private static final double RATE = 512;
  private static final int TRIALS = 60;
  private final EmgOnsets stage = new EmgOnsets();

  private static double onset(int trial) {
    return 5 + 6 * trial + 1 + trial * 37 % 100 / 50.0;
  }

  /**
   * White noise with hum, drift and a spike of 10 SD each second; bursts rise in 30 ms, and trial 4
   * has none.
   */
  private static Recording muscle(double decibels, double seconds) {
    RandomGenerator random = new SplittableRandom(5);
    Event[] cues =
        IntStream.range(0, TRIALS)
            .mapToObj(trial -> Event.of(5 + 6 * trial, "cue"))
            .toArray(Event[]::new);
    return Signals.recording(
        Channels.of("EMG1"),
        RATE,
        5 + 6 * TRIALS,
        (channel, time) -> {
          int trial = (int) Math.max(0, (time - 5) / 6);
          double since = time - onset(trial);
          double burst =
              trial == 3 || since > seconds
                  ? 0
                  : Math.clamp(since / Math.min(0.03, seconds / 10), 0, 1)
                      * Math.pow(10, decibels / 20);
          return random.nextGaussian()
              + burst * random.nextGaussian()
              + 4 * Math.sin(2 * Math.PI * 50 * time)
              + time
              + (random.nextInt(512) == 0 ? 10 : 0);
        },
        cues);
  }

  private static long hits(Result result, double slack) {
    double[] found = Stages.values(result, "onset");
    return IntStream.range(0, TRIALS)
        .filter(
            trial -> Arrays.stream(found).anyMatch(time -> Math.abs(time - onset(trial)) < slack))
        .count();
  }

  @Test
  void findsOneOnsetAfterEachCueAndSaysWhyOneIsMissing() {
    TestContext context = new TestContext();
    Result result =
        StageContract.check(stage, "{after: [cue], within: [0 s, 5 s]}", muscle(20, 0.5), context);
    assertEquals(TRIALS, Stages.values(result, "onset").length);
    assertTrue(hits(result, 0.025) >= TRIALS - 2);
    assertEquals(TRIALS - 1, result.get(Recording.class).events(List.of("move")).size());
    assertTrue(Stages.row(result, "onset", "trial", 4).note().contains("no burst"));
    assertEquals(onset(1) - 11, Stages.value(result, "latency", "trial", 2), 0.025);
    assertTrue(context.warnings().getFirst().startsWith("1 of 60"));
  }

  @Test
  void holdsUpOnWeakBurstsAmongSpikes() {
    assertTrue(hits(Stages.run(stage, "{after: [cue]}", muscle(10, 0.5)), 0.05) >= 56);
    assertTrue(hits(Stages.run(stage, "{after: [cue]}", muscle(6, 0.5)), 0.05) >= 52);
  }

  @Test
  void worksByPeriodFreelyAndByTeagerKaiser() {
    Recording recording = muscle(20, 0.5);
    for (String settings : List.of("{period: 6 s, start: 5 s}", "{}", "{method: teager-kaiser}")) {
      Result result = Stages.run(stage, settings, recording);
      assertEquals(
          TRIALS - 1, result.get(Recording.class).events(List.of("move")).size(), settings);
      assertTrue(hits(result, 0.05) >= TRIALS - 3, settings);
    }
  }

  @Test
  void findsTendonTaps() {
    long hits = hits(Stages.run(stage, "{after: [cue], shortest: 20 ms}", muscle(26, 0.04)), 0.01);
    assertTrue(hits >= TRIALS - 3, hits + " taps");
  }

  @Test
  void findsNothingInNoiseOrInAFlatChannel() {
    for (Recording quiet :
        List.of(
            muscle(-200, 0.5),
            Signals.recording(Channels.of("EMG"), RATE, 60, (channel, time) -> 0))) {
      assertEquals(
          quiet.events(), Stages.run(stage, "{period: 6 s}", quiet).get(Recording.class).events());
    }
  }

  @Test
  void asksWhichChannelIsMeant() {
    assertTrue(
        Stages.refusal(
                stage,
                "{}",
                Signals.recording(Channels.of("EMG1", "EMG2"), RATE, 1, Signals.noise(1)))
            .contains("EMG2"));
  }

  /** The markers of this recording lie where each burst is already strong. */
  @Test
  void findsRealMovementsAmongHeartbeats() {
    Recording recording = PublicData.recording("data/brainvision/dorsiflexions/dorsiflexions.vhdr");
    double[] found = Stages.values(Stages.run(stage, "{channel: EMG}", recording), "onset");
    long hits =
        recording.events(List.of("EMG onset")).stream()
            .filter(
                mark ->
                    Arrays.stream(found)
                        .anyMatch(time -> time > mark.time() - 0.6 && time < mark.time() + 0.1))
            .count();
    assertTrue(
        hits >= 45 && found.length <= 58, hits + " movements in " + found.length + " onsets");
  }
}
