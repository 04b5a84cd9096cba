package org.nasion.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;

/** Slurm's own programs, each started directly, with no shell. */
final class Slurm {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?i)(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");

  /**
   * Variables of a user's profile that would hide our jobs, spare them from being cancelled, or
   * change their shape. Those that choose an account, a partition or the like still count.
   */
  private static final Pattern UNWANTED_VARIABLE =
      Pattern.compile("SQUEUE_.*|SCANCEL_.*|SBATCH_(ARRAY_INX|WAIT|ERROR)");

  private static final int ATTEMPTS = 3;
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofSeconds(5);

  /** A job, or one task of an array, with its state as squeue names it. */
  record Listed(String id, String state) {
    private static final Set<String> CUT_SHORT =
        Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "TIMEOUT");

    boolean wasCutShort() {
      return CUT_SHORT.contains(state);
    }

    boolean hasEnded() {
      return wasCutShort() || state.equals("COMPLETED");
    }
  }

  /** A job that sbatch took; the cluster is empty unless the site has several. */
  record Accepted(String id, String cluster) {}

  private record Answer(boolean succeeded, String text) {}

  private Slurm() {}

  static boolean isInstalled() {
    return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, "sbatch").canExecute());
  }

  /** The most tasks that one array may have. */
  static int arrayLimit() {
    return arrayLimit(insist(List.of("scontrol", "show", "config")));
  }

  static int arrayLimit(String configuration) {
    int limit =
        ARRAY_LIMIT
            .matcher(configuration)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new InputException(
          "this cluster has job arrays switched off; submit \"nasion run --recording ID\" for each recording and then \"nasion run --gather\"");
    }
    return limit;
  }

  /** It is tried only once, since a job may have been taken although the answer timed out. */
  static Accepted submit(Path folder, String cluster, List<String> arguments) {
    Answer answer = run(folder, command("sbatch", cluster, arguments));
    if (!answer.succeeded()) {
      throw new InputException("sbatch refused: " + answer.text().strip());
    }
    Matcher job = Pattern.compile("(?m)^(\\d+)(?:;(\\S*))?$").matcher(answer.text());
    if (!job.find()) {
      throw new InputException(
          "sbatch gave no job id; see with squeue whether a job was submitted");
    }
    return new Accepted(job.group(1), Objects.toString(job.group(2), ""));
  }

  /** The user's jobs from this folder that Slurm still knows, in any partition and state. */
  static List<Listed> listedIn(Path folder, String cluster) {
    return listed(insist(squeue(cluster)), folder);
  }

  /** As {@link #listedIn}, but with one attempt; empty if Slurm did not answer. */
  static Optional<List<Listed>> tryListedIn(Path folder, String cluster) {
    return Optional.of(run(null, squeue(cluster)))
        .filter(Answer::succeeded)
        .map(answer -> listed(answer.text(), folder));
  }

  static void cancel(List<String> ids, String cluster) {
    ids.forEach(id -> insist(command("scancel", cluster, List.of("--quiet", id))));
  }

  static void pause(Duration length) {
    try {
      Thread.sleep(length);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static List<String> squeue(String cluster) {
    return command(
        "squeue",
        cluster,
        List.of("--noheader", "--me", "--all", "--states=all", "--format=%F %T %Z"));
  }

  private static List<Listed> listed(String answer, Path folder) {
    return answer
        .lines()
        .map(line -> line.split(" ", 3))
        .filter(cells -> cells.length == 3 && cells[2].endsWith("/" + folder.getFileName()))
        .map(cells -> new Listed(cells[0], cells[1]))
        .distinct()
        .toList();
  }

  private static List<String> command(String program, String cluster, List<String> arguments) {
    return Stream.concat(
            cluster.isEmpty() ? Stream.of(program) : Stream.of(program, "--clusters=" + cluster),
            arguments.stream())
        .toList();
  }

  /** For a command that may be repeated, since a busy controller lets some calls time out. */
  private static String insist(List<String> command) {
    Answer answer = run(null, command);
    for (int attempt = 1; attempt < ATTEMPTS && !answer.succeeded(); attempt++) {
      pause(BETWEEN_ATTEMPTS.multipliedBy(attempt));
      answer = run(null, command);
    }
    if (!answer.succeeded()) {
      throw new InputException(
          command.getFirst()
              + " failed "
              + ATTEMPTS
              + " times ("
              + answer.text().strip()
              + "); try again later");
    }
    return answer.text();
  }

  private static Answer run(@Nullable Path folder, List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder == null ? null : folder.toFile())
            .redirectErrorStream(true);
    builder.environment().keySet().removeIf(UNWANTED_VARIABLE.asMatchPredicate());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(process.waitFor() == 0, said);
    } catch (IOException e) {
      throw new InputException(
          "Slurm's "
              + command.getFirst()
              + " cannot be started here; run this on the cluster's login node, or leave out --on");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
