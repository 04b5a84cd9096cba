package org.nasion.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.nasion.core.InputException;

/** On a simulated clock, in seconds. */
class WaitingTest {
  private static final Optional<List<Slurm.Listed>> GONE = Optional.of(List.of());

  private final List<String> news = new ArrayList<>();
  private long now;
  private int questions;

  private static Optional<List<Slurm.Listed>> in(String state) {
    return Optional.of(List.of(new Slurm.Listed("7", state)));
  }

  private int follow(long statusShowsAt, LongFunction<Optional<List<Slurm.Listed>>> queue) {
    return Waiting.untilDone(
        new Waiting.Watched() {
          @Override
          public OptionalInt status() {
            return now < statusShowsAt ? OptionalInt.empty() : OptionalInt.of(3);
          }

          @Override
          public String progress() {
            return "waiting";
          }

          @Override
          public Optional<List<Slurm.Listed>> lastJob() {
            questions++;
            return queue.apply(now);
          }

          @Override
          public String advice() {
            return "see the logs";
          }
        },
        news::add,
        length -> now += length.toSeconds());
  }

  @Test
  void anHoursWaitAsksTheQueueEveryTwoMinutesAndEndsAsSoonAsTheStatusShows() {
    assertEquals(3, follow(3600, time -> in(time < 1000 ? "PENDING" : "SUSPENDED")));
    assertEquals(3600, now);
    assertTrue(questions <= 33, "" + questions);
  }

  @Test
  void aSilentControllerIsBorneAndMentionedOnce() {
    assertEquals(3, follow(900, time -> time < 600 ? Optional.empty() : in("RUNNING")));
    assertEquals(2, news.size());
  }

  @Test
  void aStatusThatShowsAMinuteLateIsAwaited() {
    assertEquals(3, follow(70, _ -> GONE));
  }

  @Test
  void aJobThatComesBackIntoTheQueueIsFollowedOn() {
    assertEquals(3, follow(900, time -> time < 50 ? GONE : in("RUNNING")));
  }

  @Test
  void lostJobsAreReported() {
    assertThrows(InputException.class, () -> follow(Long.MAX_VALUE, _ -> GONE));
    assertEquals(100, now);
  }

  @Test
  void aKilledJobIsReportedWithItsState() {
    InputException refusal =
        assertThrows(InputException.class, () -> follow(Long.MAX_VALUE, _ -> in("TIMEOUT")));
    assertTrue(String.valueOf(refusal.getMessage()).contains("TIMEOUT"));
  }

  @Test
  void theLowerOfTheTwoLimitsOnArraysCounts() {
    String size = "MaxArraySize            = 1001\n";
    assertEquals(1001, Slurm.arrayLimit(size));
    assertEquals(
        20, Slurm.arrayLimit(size + "SchedulerParameters = bf_continue,max_array_tasks=20"));
    assertThrows(InputException.class, () -> Slurm.arrayLimit("MaxArraySize = 0"));
  }
}
