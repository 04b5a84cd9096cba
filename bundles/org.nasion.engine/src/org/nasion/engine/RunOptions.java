package org.nasion.engine;

import java.nio.file.Path;
import java.util.Objects;

/**
 * Where a study is, and how it runs.
 *
 * @param data the folder to which the study's paths are relative
 * @param jobs how many processors to use
 * @param figures false if nobody will see them
 */
public record RunOptions(
    Path study, Path data, Path out, int jobs, boolean cache, boolean figures) {
  /** With the data beside the study, and the results in NAME-results beside it. */
  public static RunOptions of(Path study) {
    Path folder = folderOf(study);
    String name = String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "");
    return new RunOptions(
        study,
        folder,
        folder.resolve(name + "-results"),
        Runtime.getRuntime().availableProcessors(),
        true,
        true);
  }

  public RunOptions withData(Path folder) {
    return new RunOptions(study, folder, out, jobs, cache, figures);
  }

  public RunOptions withOut(Path folder) {
    return new RunOptions(study, data, folder, jobs, cache, figures);
  }

  public RunOptions withJobs(int count) {
    return new RunOptions(study, data, out, count, cache, figures);
  }

  public RunOptions withoutCache() {
    return new RunOptions(study, data, out, jobs, false, figures);
  }

  /** The folder of what was decided by eye. */
  public Path edits() {
    return folderOf(study).resolve("edits");
  }

  private static Path folderOf(Path study) {
    return Objects.requireNonNullElse(study.getParent(), Path.of(""));
  }
}
