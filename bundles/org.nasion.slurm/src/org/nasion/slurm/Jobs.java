package org.nasion.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.extension.Runner;

/**
 * The two jobs of a run. Their scripts are fixed text: paths reach them as arguments and ids as the
 * lines of a file, so nothing that a user names is ever read by a shell.
 *
 * @param recordings the ids of those that are still to compute, or the numbers of an audit's parts
 * @param resources values by sbatch's option; an empty one is left to the cluster
 */
record Jobs(
    Runner.Job job,
    Errand errand,
    List<String> recordings,
    int mostTasks,
    Map<String, String> resources) {
  /**
   * What the jobs do.
   *
   * @param command its name and its own options
   * @param taskOption names a task's share of the work
   * @param lastOptions make the last job take what the tasks computed
   * @param share what a task computes, for a message
   */
  record Errand(List<String> command, String taskOption, List<String> lastOptions, String share) {
    static final Errand RUN =
        new Errand(List.of("run"), "--recording", List.of("--gather"), "recording");

    static Errand audit(int runs) {
      return new Errand(List.of("audit", "--runs=" + runs), "--part", List.of(), "part");
    }
  }

  static final String GATHER_OUTPUT = "gather.out";
  static final String GATHER_ERRORS = "gather.log";
  static final String RECORDINGS = "recordings.txt";
  static final String DONE = "done";
  static final String STATUS = "status";

  /** The jobs need JAVA_HOME and NASION_HOME, which a site's SBATCH_EXPORT would withhold. */
  private static final String WHOLE_ENVIRONMENT = "--export=ALL";

  /** Slurm's own default, for a dry run on a machine that has no Slurm. */
  private static final int USUAL_ARRAY_LIMIT = 1001;

  static final Map<String, String> SCRIPTS =
      new TreeMap<>(
          Map.of(
              "task.sh",
              """
      #!/bin/sh
      # Arguments: the number of tasks, the option that names a share of the work, then the command.
      # Task k takes every share whose line is k modulo that number.
      tasks=$1
      option=$2
      shift 2
      line=0
      while IFS= read -r id; do
        if [ $((line % tasks)) -eq "$SLURM_ARRAY_TASK_ID" ]; then
          "$@" "$option=$id" </dev/null && : >"done/$line"
        fi
        line=$((line + 1))
      done <recordings.txt
      """,
              "gather.sh",
              """
      #!/bin/sh
      # Arguments: the command.
      "$@"
      echo $? >status.new && mv status.new status
      """));

  /** A study with more recordings than an array may have tasks gives each task several. */
  List<String> arrayArguments(Path folder, int arrayLimit) {
    int tasks = Math.min(recordings.size(), Math.min(mostTasks, arrayLimit));
    return arguments(
        List.of(
            "--job-name=nasion",
            "--array=0-" + (tasks - 1),
            "--output=" + logsIn(folder) + "task-%a.log",
            WHOLE_ENVIRONMENT,
            "task.sh",
            Integer.toString(tasks),
            errand.taskOption()),
        List.of());
  }

  /** It runs however the tasks end, so that the recordings that are done give their results. */
  List<String> gatherArguments(Path folder, Optional<String> array) {
    return arguments(
        Stream.concat(
                array.map(id -> "--dependency=afterany:" + id).stream(),
                Stream.of(
                    "--job-name=nasion-gather",
                    "--output=" + logsIn(folder) + GATHER_OUTPUT,
                    "--error=" + logsIn(folder) + GATHER_ERRORS,
                    WHOLE_ENVIRONMENT,
                    "gather.sh"))
            .toList(),
        errand.lastOptions());
  }

  private List<String> arguments(List<String> own, List<String> last) {
    List<String> words = new ArrayList<>(List.of("--parsable", "--cpus-per-task=" + job.jobs()));
    new TreeMap<>(resources)
        .forEach(
            (option, value) ->
                words.addAll(value.isEmpty() ? List.of() : List.of("--" + option + "=" + value)));
    words.addAll(own);
    words.add(System.getProperty("nasion.command", "nasion"));
    words.addAll(errand.command());
    words.addAll(
        List.of(
            absolute(job.study()),
            "--data=" + absolute(job.data()),
            "--out=" + absolute(job.out()),
            "--jobs=" + job.jobs()));
    words.addAll(job.report() ? List.of() : List.of("--no-report"));
    words.addAll(last);
    return words;
  }

  /**
   * Slurm reads a percent sign as a pattern anywhere in a log's path, even in the working folder.
   */
  private static String logsIn(Path folder) {
    return absolute(folder).replace("%", "%%") + "/";
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().normalize().toString();
  }

  /** What a dry run prints. */
  String describe() {
    StringBuilder text = new StringBuilder("--- " + RECORDINGS + "\n");
    recordings.forEach(id -> text.append(id).append('\n'));
    SCRIPTS.forEach((name, script) -> text.append("--- ").append(name).append('\n').append(script));
    text.append("--- commands\n");
    if (!recordings.isEmpty()) {
      text.append("array=$(sbatch ")
          .append(
              quoted(
                  arrayArguments(
                      Path.of(""), Slurm.isInstalled() ? Slurm.arrayLimit() : USUAL_ARRAY_LIMIT)))
          .append(")\n");
    }
    return text.append("sbatch ")
        .append(recordings.isEmpty() ? "" : "\"--dependency=afterany:$array\" ")
        .append(quoted(gatherArguments(Path.of(""), Optional.empty())))
        .append('\n')
        .toString();
  }

  private static String quoted(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./=:%-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
