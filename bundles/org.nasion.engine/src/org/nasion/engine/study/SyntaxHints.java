package org.nasion.engine.study;

import java.util.List;
import java.util.regex.Pattern;
import org.nasion.core.settings.Mistake;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Turns the YAML parser's complaints into their likely cause and cure. */
final class SyntaxHints {
  private static final Pattern BARE_PATTERN = Pattern.compile(".*:\\s+[^\"'\\s]*\\{[\\w:-]+}.*");

  private SyntaxHints() {}

  static Mistake explain(MarkedYamlEngineException error, List<String> lines) {
    int found =
        Math.clamp(
            error.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1),
            1,
            Math.max(1, lines.size()));
    int began = error.getContextMark().map(mark -> mark.getLine() + 1).orElse(found);
    String text = lines.isEmpty() ? "" : lines.get(found - 1);
    String context = String.valueOf(error.getContext());
    String problem = String.valueOf(error.getProblem());
    if (text.contains("\t")) {
      return new Mistake(found, "this line holds a tab; indent and separate with spaces only");
    } else if (text.matches(".*[\u201c\u201d\u2018\u2019\u201e].*")) {
      return new Mistake(
          found,
          "this line has curly quotation marks, as a word processor writes them; use straight ones");
    } else if (problem.contains("escape")) {
      return new Mistake(
          found,
          "a backslash inside double quotation marks is not plain text; write paths with forward slashes");
    } else if (text.length() < 1000 && BARE_PATTERN.matcher(text).matches()) {
      return new Mistake(found, "put a file pattern in quotation marks, as in \"{subject}.vhdr\"");
    } else if (context.contains("quoted")) {
      return new Mistake(began, "a quotation mark opens here and never closes");
    } else if (context.contains("flow")) {
      return new Mistake(
          Math.min(began, found),
          "a bracket that opens here does not close, or a comma is missing inside it");
    }
    return new Mistake(
        found,
        "cannot read this line ("
            + problem
            + "); check its indentation, and that each name is followed by a colon and a space");
  }
}
