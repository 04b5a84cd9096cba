package org.nasion.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A study has mistakes. The message lists them all, each with its file and line. */
public final class StudyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  public StudyException(Path study, List<Problem> problems) {
    super(
        problems.stream()
            .map(problem -> problem.describe(study))
            .collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public List<Problem> problems() {
    return problems;
  }
}
