package org.nasion.engine.run;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.InputException;

class WorkersTest {
  @Test
  void nestedLoopsGiveTheirResultsInOrder() {
    Workers workers = new Workers(4);
    List<Integer> sums =
        workers.map(
            50,
            3,
            outer ->
                workers.map(20, 20, inner -> outer * inner).stream()
                    .mapToInt(Integer::intValue)
                    .sum());
    assertEquals(IntStream.range(0, 50).map(outer -> 190 * outer).boxed().toList(), sums);
  }

  @Test
  void oneJobUsesOneThread() {
    assertEquals(
        Set.of(Thread.currentThread()),
        Set.copyOf(new Workers(1).map(20, 20, i -> Thread.currentThread())));
  }

  @Test
  void twoJobsRunTwoTasksAtOnce() {
    Phaser meeting = new Phaser(2);
    assertEquals(
        List.of(1, 1),
        new Workers(2)
            .map(
                2,
                2,
                i ->
                    assertDoesNotThrow(
                        () ->
                            meeting.awaitAdvanceInterruptibly(
                                meeting.arrive(), 1, TimeUnit.MINUTES))));
  }

  @Test
  void theLowestTasksFailureIsThrown() {
    assertEquals(
        "7",
        assertThrows(
                InputException.class,
                () ->
                    new Workers(4)
                        .map(
                            100,
                            4,
                            i -> {
                              if (i >= 7) {
                                throw new InputException("" + i);
                              }
                              return i;
                            }))
            .getMessage());
  }
}
