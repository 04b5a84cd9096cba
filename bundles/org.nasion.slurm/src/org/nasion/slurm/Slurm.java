package org.nasion.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;

/** Slurm's own programs, each started directly, with no shell. */
final class Slurm {
  private static final Pattern ARRAY_LIMIT = Pattern.compile("MaxArraySize\\s*=\\s*(\\d+)");

  private Slurm() {}

  static boolean isInstalled() {
    return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, "sbatch").canExecute());
  }

  /** The most tasks that one array may have. */
  static int arrayLimit() {
    Matcher limit = ARRAY_LIMIT.matcher(run(null, List.of("scontrol", "show", "config")));
    if (!limit.find() || Integer.parseInt(limit.group(1)) == 0) {
      throw new InputException(
          "this cluster has job arrays switched off; submit \"nasion run --recording ID\" for each recording and then \"nasion run --gather\"");
    }
    return Integer.parseInt(limit.group(1));
  }

  /** Gives the job's id. */
  static String submit(Path folder, List<String> arguments) {
    List<String> answer =
        run(folder, Stream.concat(Stream.of("sbatch"), arguments.stream()).toList())
            .lines()
            .filter(line -> line.matches("\\d+(;.*)?"))
            .toList();
    if (answer.isEmpty()) {
      throw new InputException(
          "sbatch gave no job id; see with squeue whether a job was submitted");
    }
    return answer.getLast().split(";")[0];
  }

  /** The ids of the user's jobs that wait or run, and were submitted from this folder. */
  static List<String> queuedIn(Path folder) {
    return run(null, List.of("squeue", "--noheader", "--me", "--format=%F %Z"))
        .lines()
        .filter(line -> line.endsWith("/" + folder.getFileName()))
        .map(line -> line.split(" ")[0])
        .distinct()
        .toList();
  }

  static void cancel(List<String> ids) {
    ids.forEach(id -> run(null, List.of("scancel", id)));
  }

  private static String run(@Nullable Path folder, List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder == null ? null : folder.toFile())
              .redirectErrorStream(true)
              .start();
      process.getOutputStream().close();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new InputException(command.getFirst() + " refused: " + said.strip());
      }
      return said;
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
