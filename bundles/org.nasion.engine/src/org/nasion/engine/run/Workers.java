package org.nasion.engine.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shares a number of processors among nested loops: recordings, and the tasks of their stages. */
final class Workers {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().daemon().name("nasion-worker-", 1).factory());

  /** May dip below zero for a moment, when a thread that waited goes on. */
  private final AtomicInteger idle;

  Workers(int jobs) {
    idle = new AtomicInteger(jobs - 1);
  }

  /**
   * Runs at most {@code atOnce} tasks at a time. Of several failures, the lowest task's is thrown.
   */
  <T> List<T> map(int count, int atOnce, IntFunction<T> task) {
    Loop<T> loop = new Loop<>(count, atOnce, task);
    loop.work();
    if (loop.helpers.getUnarrivedParties() > 1) {
      idle.incrementAndGet();
      loop.helpers.arriveAndAwaitAdvance();
      idle.decrementAndGet();
    }
    Map.Entry<Integer, Throwable> failure = loop.failures.firstEntry();
    if (failure == null) {
      return IntStream.range(0, count).mapToObj(loop.results::get).toList();
    } else if (failure.getValue() instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure.getValue();
  }

  private final class Loop<T> {
    private final int count;
    private final int atOnce;
    private final IntFunction<T> task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger recruited = new AtomicInteger();
    private final AtomicReferenceArray<T> results;
    private final ConcurrentSkipListMap<Integer, Throwable> failures =
        new ConcurrentSkipListMap<>();
    private final Phaser helpers = new Phaser(1);

    Loop(int count, int atOnce, IntFunction<T> task) {
      this.count = count;
      this.atOnce = atOnce;
      this.task = task;
      this.results = new AtomicReferenceArray<>(count);
    }

    void work() {
      while (failures.isEmpty()) {
        int index = next.getAndIncrement();
        if (index >= count) {
          return;
        }
        if (index + 1 < count) {
          recruit();
        }
        try {
          results.set(index, task.apply(index));
        } catch (RuntimeException | Error e) {
          failures.put(index, e);
        }
      }
    }

    private synchronized void recruit() {
      if (recruited.get() + 1 < atOnce
          && idle.getAndUpdate(free -> free > 0 ? free - 1 : free) > 0) {
        recruited.incrementAndGet();
        helpers.register();
        THREADS.execute(
            () -> {
              try {
                work();
              } finally {
                idle.incrementAndGet();
                helpers.arriveAndDeregister();
              }
            });
      }
    }
  }
}
