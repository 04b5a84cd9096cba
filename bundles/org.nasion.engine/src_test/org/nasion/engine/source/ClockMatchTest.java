package org.nasion.engine.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;

class ClockMatchTest {
  private static Recording device(double rate, List<Event> events) {
    return Recording.of(
        List.of(
            SignalStream.of(
                "at " + rate,
                Channels.of("Cz"),
                Timeline.regular(rate, (long) (4000 * rate)),
                (start, count) -> new Block(1, count))),
        events);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void offsetAndDriftAreFoundThoughBothMissTriggers(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double offset = random.nextDouble(-60, 60);
    double scale = 1 + random.nextDouble(-1e-4, 1e-4);
    List<Event> eeg = new ArrayList<>();
    List<Event> nirs = new ArrayList<>();
    for (double time = 100; time < 3600; time += random.nextDouble(20, 30)) {
      int code = random.nextBoolean() ? 4 : 8;
      eeg.addAll(random.nextDouble() < 0.05 ? List.of() : List.of(Event.of(time, "S  " + code)));
      nirs.addAll(
          random.nextDouble() < 0.05
              ? List.of()
              : List.of(Event.of(Math.rint((time - offset) / scale * 7.8125) / 7.8125, "" + code)));
    }
    Timeline moved =
        ClockMatch.merge(device(500, eeg), "a", device(7.8125, nirs), "b")
            .streams()
            .getLast()
            .timeline();
    assertEquals(offset, moved.timeOf(0), 0.025);
    assertEquals(offset + scale * 3200, moved.timeOf(25_000), 0.025);
  }

  @Test
  void evenlySpacedTriggersWithOneMissingAreRefused() {
    List<Event> all = IntStream.range(1, 20).mapToObj(i -> Event.of(25 * i, "1")).toList();
    assertTrue(
        assertThrows(
                InputException.class,
                () -> ClockMatch.merge(device(500, all), "a", device(10, all.subList(1, 19)), "b"))
            .getMessage()
            .contains("more than one way"));
  }

  @Test
  void filesOfDifferentSessionsAreRefused() {
    RandomGenerator random = new SplittableRandom(1);
    Supplier<List<Event>> session =
        () ->
            DoubleStream.iterate(10, time -> time + random.nextDouble(20, 30))
                .limit(20)
                .mapToObj(time -> Event.of(time, "1"))
                .toList();
    assertTrue(
        assertThrows(
                InputException.class,
                () ->
                    ClockMatch.merge(
                        device(500, session.get()), "a", device(10, session.get()), "b"))
            .getMessage()
            .contains("of one session"));
  }
}
