package org.nasion.engine.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.text.TextFile;

/**
 * One file of edits. Its header names the columns, and the character between those names is the
 * separator: a tab, or what a spreadsheet has put in its place. No cell is respelt. Remarks, titles
 * above the header and columns of the user's own are kept.
 */
record EditTable(Path file, List<String> header, List<EditRow> rows) {
  static final String ENDING = ".tsv";

  private static final long LIMIT_BYTES = 64L << 20;
  private static final Pattern REMARK = Pattern.compile("\\s*\"?(#|%|//|sep=)");
  private static final Pattern DECLARED_SEPARATOR = Pattern.compile("\"?sep=");
  private static final Pattern BLANK = Pattern.compile("[\\s\\u00a0\\u001a,;|\"]*");
  private static final Pattern CODE = Pattern.compile("(?i)x\\p{XDigit}+");

  /** A space stands for any run of spaces and tabs. */
  private static final String SEPARATORS = "\t;,| ";

  /** One without rows if there is no such file. */
  static EditTable read(Path file) {
    if (Files.notExists(file) && !Files.isSymbolicLink(file)) {
      return new EditTable(file, List.of(), List.of());
    }
    String text = TextFile.read(file, LIMIT_BYTES);
    Cursor cursor = new Cursor(file, text, '\t');
    List<EditRow> rows = new ArrayList<>();
    List<String> names = List.of();
    while (names.isEmpty() && cursor.at < text.length()) {
      int line = cursor.line;
      String whole = cursor.takeLine();
      Optional<Character> separator = separatorOf(file, whole);
      if (separator.isPresent()) {
        cursor.separator = separator.get();
        names = keysOf(new Cursor(file, whole, cursor.separator).takeCells());
      } else if (!BLANK.matcher(whole).matches()) {
        rows.add(new EditRow(line, Map.of(), isRemark(whole) ? whole : "# " + whole));
      }
    }
    if (names.isEmpty()) {
      requireOnlyRemarks(file, text);
    }
    Map<Integer, List<String>> cellsByLine = new LinkedHashMap<>();
    while (cursor.at < text.length()) {
      int line = cursor.line;
      if (BLANK.matcher(cursor.restOfLine()).matches()) {
        cursor.takeLine();
      } else if (isRemark(cursor.restOfLine())) {
        rows.add(new EditRow(line, Map.of(), cursor.takeLine()));
      } else {
        cellsByLine.put(line, cursor.takeCells());
      }
    }
    List<String> repeated = filled(names);
    cellsByLine.values().removeIf(cells -> keysOf(filled(cells)).equals(repeated));
    List<String> header = headerOf(names, cellsByLine.values());
    cellsByLine.forEach((line, cells) -> rows.add(EditRow.of(file, line, header, filled(cells))));
    rows.sort(Comparator.comparingInt(EditRow::line));
    return new EditTable(file, header, rows);
  }

  private static boolean isRemark(String line) {
    return REMARK.matcher(line).lookingAt();
  }

  /** The one that divides a line into the names of the columns; none if it is no header. */
  private static Optional<Character> separatorOf(Path file, String line) {
    boolean mayBeHeader =
        !line.matches("\\s*(#|%|//) .*") && line.chars().filter(c -> c == '"').count() % 2 == 0;
    return SEPARATORS
        .chars()
        .mapToObj(letter -> (char) letter)
        .filter(
            letter ->
                mayBeHeader
                    && keysOf(new Cursor(file, line, letter).takeCells())
                        .containsAll(EditRow.OF_THE_EDIT))
        .findFirst();
  }

  private static void requireOnlyRemarks(Path file, String text) {
    if (text.lines().anyMatch(line -> !isRemark(line) && !BLANK.matcher(line).matches())) {
      throw InputException.inFile(
          file,
          "a table of edits begins with the columns "
              + String.join(", ", EditRow.OF_THE_EDIT)
              + ", separated by tabs; correct its first line");
    }
  }

  private static List<String> keysOf(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  /** Up to the last cell that is filled. */
  private static List<String> filled(List<String> cells) {
    return cells.reversed().stream().dropWhile(String::isEmpty).toList().reversed();
  }

  /**
   * Gives each column a name of its own. Release 1.0 ignored further columns, so a user's may have
   * no name, a repeated one, or one of the two names that tables have gained since.
   */
  private static List<String> headerOf(List<String> names, Collection<List<String>> rows) {
    int codes = names.indexOf(EditRow.RECORDING);
    List<String> stated = column(rows, codes);
    boolean hasCodes = codes >= 0 && stated.stream().anyMatch(CODE.asMatchPredicate());
    List<String> studies = column(rows, names.indexOf(EditRow.STUDY));
    List<String> header = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (name.isEmpty() && i >= filled(names).size() && isEmptyFrom(i, rows)) {
        break;
      }
      boolean isUsers =
          !hasCodes
              && (name.equals(EditRow.RECORDING) && !stated.isEmpty()
                  || name.equals(EditRow.STUDY)
                      && !studies.isEmpty()
                      && studies.stream().noneMatch(study -> study.contains(".")));
      header.add(
          name.isEmpty() || isUsers || header.contains(name)
              ? (name + " (column " + (i + 1) + ")").strip()
              : name);
    }
    return header;
  }

  private static boolean isEmptyFrom(int column, Collection<List<String>> rows) {
    return rows.stream().allMatch(cells -> filled(cells).size() <= column);
  }

  /** Its filled cells; none for the index -1. */
  private static List<String> column(Collection<List<String>> rows, int index) {
    return rows.stream()
        .filter(cells -> index >= 0 && index < cells.size() && !cells.get(index).isEmpty())
        .map(cells -> cells.get(index))
        .toList();
  }

  /** Replaces the file by one with these rows. */
  void write(List<EditRow> newRows) {
    List<String> columns =
        Stream.of(EditRow.OF_THE_EDIT, header, List.of(EditRow.STUDY, EditRow.RECORDING))
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<String> all =
        Stream.concat(
                columns.stream(), newRows.stream().flatMap(row -> row.cells().keySet().stream()))
            .distinct()
            .toList();
    WholeFile.write(
        file,
        Stream.concat(
                Stream.of(line(all.stream())),
                newRows.stream()
                    .filter(row -> !DECLARED_SEPARATOR.matcher(row.remark()).lookingAt())
                    .map(row -> row.isRemark() ? row.remark() : line(all.stream().map(row::get))))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  private static String line(Stream<String> cells) {
    return cells
        .map(
            cell ->
                cell.equals(cell.strip())
                        && cell.chars().noneMatch(c -> c == '"' || c < ' ' || c == '\u00a0')
                    ? cell
                    : '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining("\t"));
  }

  /** A place in the text. */
  private static final class Cursor {
    private final Path file;
    private final String text;
    private char separator;
    private int at;
    private int line = 1;

    Cursor(Path file, String text, char separator) {
      this.file = file;
      this.text = text;
      this.separator = separator;
    }

    String restOfLine() {
      int end = text.indexOf('\n', at);
      return text.substring(at, end < 0 ? text.length() : end);
    }

    String takeLine() {
      String rest = restOfLine();
      at += rest.length() + 1;
      line++;
      return rest;
    }

    /** Those of one row. */
    List<String> takeCells() {
      List<String> cells = new ArrayList<>();
      do {
        while (at < text.length() && isPadding(text.charAt(at))) {
          at++;
        }
        String quoted = text.startsWith("\"", at) ? takeQuoted() : "";
        int start = at;
        while (at < text.length() && !separates(text.charAt(at)) && text.charAt(at) != '\n') {
          at++;
        }
        cells.add(quoted + text.substring(start, at).replace('\u00a0', ' ').strip());
      } while (at < text.length() && separates(text.charAt(at++)));
      line++;
      return cells;
    }

    private boolean isPadding(char letter) {
      return letter == ' ' || letter == '\u00a0' || letter == '\t' && separator != '\t';
    }

    private boolean separates(char letter) {
      return letter == separator || separator == ' ' && isPadding(letter);
    }

    private String takeQuoted() {
      int end = text.indexOf('"', at + 1);
      while (end >= 0 && text.startsWith("\"\"", end)) {
        end = text.indexOf('"', end + 2);
      }
      if (end < 0) {
        throw InputException.inFile(
            file, line, "a quote opens here and never closes; close it, or double it");
      }
      String inside = text.substring(at + 1, end);
      line += (int) inside.chars().filter(c -> c == '\n').count();
      at = end + 1;
      return inside.replace("\"\"", "\"");
    }
  }
}
