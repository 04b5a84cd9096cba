package org.nasion.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nasion.core.extension.Example;
import org.nasion.engine.RunOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say where a study and its data are. */
final class StudyArguments {
  @Parameters(
      paramLabel = "STUDY",
      description = "The study file, or the folder that holds study.yaml.")
  Path study = Path.of("");

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder to which the study's paths are relative; by default its own.")
  @Nullable Path data;

  RunOptions options() {
    RunOptions options =
        RunOptions.of(Files.isDirectory(study) ? study.resolve(Example.STUDY) : study);
    return data == null ? options : options.withData(data);
  }
}
