package org.nasion.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Point;
import org.nasion.core.extension.Runner;
import org.nasion.core.extension.Terminal;
import org.nasion.engine.RunOptions;
import org.nasion.engine.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nasion run}. */
@About(
    summary = "Runs a study, and writes its tables, figures and report.",
    details =
        "Exit status: 0 done; 2 the input is wrong; 3 some recordings failed and the rest are done; 1 a bug.")
public final class RunCommand implements Command {
  @Mixin private StudyArguments arguments = new StudyArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go; by default NAME-results beside the study.")
  private @Nullable Path out;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many processors to use; by default all.")
  private @Nullable Integer jobs;

  @Option(
      names = "--no-cache",
      description = "Computes everything, and keeps nothing for the next run.")
  private boolean noCache;

  @Option(names = "--no-report", description = "Writes only the tables.")
  private boolean noReport;

  @Option(
      names = "--on",
      paramLabel = "PLACE",
      description = "Runs elsewhere, such as on slurm; with --help it lists that place's options.")
  private String place = "";

  @Option(
      names = "--recording",
      paramLabel = "ID",
      description =
          "For a scheduler's task: computes only this recording, into the cache. \"nasion check --list\" gives the ids.")
  private String recording = "";

  @Option(
      names = "--gather",
      description =
          "For a scheduler's last job: does the group steps and the report from what the tasks computed.")
  private boolean gather;

  private Optional<Runner> runner = Optional.empty();

  /** The runner brings options of its own, so it is found before the options are read. */
  Optional<Runner> findRunner(List<String> words, Catalog catalog) {
    runner =
        IntStream.range(0, words.size())
            .mapToObj(
                i ->
                    words.get(i).startsWith("--on=")
                        ? words.get(i).substring("--on=".length())
                        : i > 0 && words.get(i - 1).equals("--on") ? words.get(i) : "")
            .filter(name -> !name.isEmpty())
            .findFirst()
            .map(name -> catalog.get(Point.RUNNER, name).create(Runner.class));
    return runner;
  }

  @Override
  public int run(Terminal terminal) {
    RunOptions usual = arguments.options();
    RunOptions options =
        new RunOptions(
            usual.study(),
            usual.data(),
            Objects.requireNonNullElse(out, usual.out()),
            Objects.requireNonNullElse(jobs, usual.jobs()),
            !noCache,
            !noReport);
    long halves =
        Stream.of(!place.isEmpty(), !recording.isEmpty(), gather).filter(given -> given).count();
    if (options.jobs() < 1) {
      throw new InputException("--jobs must be at least 1");
    } else if (halves > 1 || halves == 1 && noCache) {
      throw new InputException(
          "--on, --recording and --gather pass results through the cache; give one of them, and not --no-cache");
    } else if (runner.isPresent()) {
      return runner
          .get()
          .run(
              new Runner.Job(
                  options.study(),
                  options.data(),
                  options.out(),
                  Objects.requireNonNullElse(jobs, 1),
                  !noReport),
              terminal);
    }
    Study study = Study.open(options, terminal.catalog());
    if (recording.isEmpty()) {
      return Results.produce(study, gather ? study::gather : study::run, terminal);
    }
    try (ProgressBar bar = new ProgressBar(terminal)) {
      study.compute(recording, bar);
    }
    return Nasion.DONE;
  }
}
