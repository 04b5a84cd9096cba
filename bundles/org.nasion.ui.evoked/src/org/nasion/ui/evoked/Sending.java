package org.nasion.ui.evoked;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.nasion.core.device.Stimulator;
import org.nasion.ui.Ui;

/**
 * One list on its way to a stimulator. It has a thread of its own, since interrupting that is what
 * stops it.
 */
final class Sending {
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

  /** How it ended, in words that say how much was sent. */
  record Outcome(boolean isWhole, String message) {}

  private final Thread thread;

  /** Starts at once. Both listeners are told on the UI thread; progress is in percent. */
  Sending(Stimulator.Delivery delivery, Path list, IntConsumer progress, Consumer<Outcome> ended) {
    thread =
        Thread.ofPlatform()
            .name("Sending stimuli")
            .start(
                () -> {
                  Outcome outcome = send(delivery, list, progress);
                  Ui.later(() -> ended.accept(outcome));
                });
  }

  private static Outcome send(Stimulator.Delivery delivery, Path list, IntConsumer progress) {
    try {
      return new Outcome(
          true, delivery.send(list, share -> Ui.later(() -> progress.accept((int) (100 * share)))));
    } catch (RuntimeException | LinkageError e) {
      return new Outcome(false, Ui.sentence(Ui.explain(e)));
    }
  }

  /** Waits until the saved list says how far it got. */
  void stop() {
    thread.interrupt();
    try {
      thread.join(TIME_TO_STOP);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
