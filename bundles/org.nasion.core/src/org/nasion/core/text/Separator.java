package org.nasion.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.Numbers;

/** What stands between the cells of a line. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACE(' '),
  /** A line is one cell. */
  NONE('\n');

  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[\\s;,]*");

  private final char letter;

  Separator(char letter) {
    this.letter = letter;
  }

  /** The one that Excel's line {@code sep=;} names. */
  public static Optional<Separator> declaredBy(String line) {
    Matcher declared = DECLARED.matcher(line);
    return declared.matches()
        ? Arrays.stream(values())
            .filter(one -> one.letter == declared.group(1).charAt(0))
            .findFirst()
        : Optional.empty();
  }

  /**
   * The one that divides the longest run of these lines, none of which is blank or a comment. A
   * header has no decimal commas, so they never make the longest.
   */
  public static Separator guess(List<String> lines) {
    Separator best = NONE;
    List<String> longest = List.of();
    for (Separator candidate : List.of(TAB, SEMICOLON, BAR, COMMA)) {
      List<String> run = longestRun(lines, line -> candidate.split(line).size() > 1 ? 1 : 0);
      if (run.size() > longest.size()
          && !(best != NONE && candidate == COMMA && best.holdsDecimalCommas(longest))) {
        best = candidate;
        longest = run;
      }
    }
    boolean few = longest.size() * 4 < lines.size() && longest.size() < 3;
    boolean headed =
        !longest.isEmpty()
            && best.split(longest.getFirst()).stream().noneMatch(Separator::isNumber);
    if (!few && (best != COMMA || headed)) {
      return best;
    }
    List<String> spaced =
        longestRun(lines, line -> SPACE.split(line).size() > 1 ? SPACE.split(line).size() : 0);
    if (!spaced.isEmpty()
        && spaced.size() >= longest.size()
        && spaced.size() * 4 >= lines.size()
        && SPACE.split(spaced.getLast()).stream()
            .noneMatch(
                cell ->
                    cell.endsWith(",")
                        || cell.startsWith(",")
                        || cell.matches("[-+\\d.]+(,[-+\\d.]+){2,}.*|.*\\.\\d+,.*"))
        && (spaced.size() == lines.size()
            || SPACE.split(spaced.getLast()).stream().anyMatch(Separator::isNumber))) {
      return SPACE;
    }
    boolean oneColumn =
        lines.size() > 1
            && !isNumber(lines.getFirst())
            && longest.stream().allMatch(Separator::isNumber);
    return few || oneColumn ? NONE : best;
  }

  /** The cells, without their quotes and the spaces around them. */
  public List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    split(line, cells);
    return cells;
  }

  /** As {@link #split(String)}; false if the line ends inside a quoted cell. */
  boolean split(String line, List<String> cells) {
    boolean closed = true;
    for (int at = 0; at <= line.length(); at++) {
      while (at < line.length() && isPadding(line.charAt(at))) {
        at++;
      }
      if (this == SPACE && at == line.length()) {
        break;
      }
      String quoted = "";
      if (at < line.length() && line.charAt(at) == '"') {
        int end = line.indexOf('"', at + 1);
        while (end >= 0 && line.startsWith("\"\"", end)) {
          end = line.indexOf('"', end + 2);
        }
        closed = end >= 0;
        quoted = line.substring(at + 1, closed ? end : line.length()).replace("\"\"", "\"");
        at = closed ? end + 1 : line.length();
      }
      int start = at;
      while (at < line.length()
          && line.charAt(at) != letter
          && !(this == SPACE && isPadding(line.charAt(at)))) {
        at++;
      }
      String rest = line.substring(start, at);
      cells.add((quoted.isEmpty() ? rest : quoted + rest).replace('\u00a0', ' ').strip());
    }
    return closed;
  }

  private boolean isPadding(char other) {
    return other == ' ' || other == '\u00a0' || other == '\t' && this != TAB;
  }

  private boolean holdsDecimalCommas(List<String> run) {
    return run.size() > 1
        && split(run.getLast()).stream().anyMatch(cell -> cell.contains(",") && isNumber(cell));
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.parse(cell));
  }

  /** The longest run of lines of one kind, which is not 0. */
  private static List<String> longestRun(List<String> lines, ToIntFunction<String> kindOf) {
    List<String> longest = List.of();
    int start = 0;
    int kind = 0;
    for (int i = 0; i < lines.size(); i++) {
      int next = kindOf.applyAsInt(lines.get(i));
      start = next == kind ? start : i;
      kind = next;
      if (kind != 0 && i + 1 - start >= longest.size()) {
        longest = lines.subList(start, i + 1);
      }
    }
    return longest;
  }
}
