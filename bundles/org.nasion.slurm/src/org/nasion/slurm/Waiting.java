package org.nasion.slurm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.nasion.core.InputException;

/**
 * Waits for a run's jobs by watching their files. The queue is asked seldom, as squeue's manual
 * demands, and only to learn whether the jobs have died.
 */
final class Waiting {
  private static final int FILES_EVERY_S = 2;
  private static final int QUEUE_FIRST_S = 10;
  private static final int QUEUE_AT_LEAST_EVERY_S = 120;

  /** By default NFS may show a folder as it was up to 60 s ago (acdirmax). */
  private static final int LATE_FILES_S = 90;

  /** What can be learnt of submitted jobs. */
  interface Watched {
    /** The exit status of the last job, once its file shows. */
    OptionalInt status();

    String progress();

    /** The last job's entries in the queue; empty if Slurm did not answer. */
    Optional<List<Slurm.Listed>> lastJob();

    /** Says where to look when the jobs have failed. */
    String advice();
  }

  private Waiting() {}

  /** Gives the run's exit status, and tells each piece of news once. */
  static int untilDone(Watched jobs, Consumer<String> news, Consumer<Duration> pause) {
    String shown = "";
    boolean answered = true;
    long interval = QUEUE_FIRST_S;
    long nextQuestion = interval;
    long givingUp = Long.MAX_VALUE;
    for (long now = 0; jobs.status().isEmpty(); now += FILES_EVERY_S) {
      String progress = jobs.progress();
      if (!progress.equals(shown)) {
        news.accept(progress);
        shown = progress;
      }
      if (now >= nextQuestion || now >= givingUp) {
        Optional<List<Slurm.Listed>> last = jobs.lastJob();
        if (last.isEmpty() && answered) {
          news.accept("Slurm does not answer just now. The jobs go on, and are still followed.");
        }
        answered = last.isPresent();
        Optional<Slurm.Listed> cutShort =
            last.orElse(List.of()).stream().filter(Slurm.Listed::wasCutShort).findFirst();
        boolean gone = answered && last.get().stream().allMatch(Slurm.Listed::hasEnded);
        if (jobs.status().isEmpty() && (cutShort.isPresent() || gone && now >= givingUp)) {
          throw new InputException(
              "the last job ended before it was done"
                  + cutShort
                      .map(job -> ", in the state " + job.state())
                      .orElse(", perhaps at its limit of time or memory")
                  + "; "
                  + jobs.advice());
        }
        givingUp = gone ? Math.min(givingUp, now + LATE_FILES_S) : Long.MAX_VALUE;
        interval = Math.min(2 * interval, QUEUE_AT_LEAST_EVERY_S);
        nextQuestion = now + interval;
      }
      pause.accept(Duration.ofSeconds(FILES_EVERY_S));
    }
    return jobs.status().orElseThrow();
  }
}
