package org.nasion.engine.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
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
  private static final Pattern REMARK = Pattern.compile("\\s*(#|%|//|sep=)");
  private static final Pattern HEADER =
      Pattern.compile("(?im)^(?=.*\\bkind\\b)(?=.*\\btarget\\b)[ \"]*\\w[\\w ]*\"?([\t;,])");

  /** One without rows if there is no such file. */
  static EditTable read(Path file) {
    if (Files.notExists(file) && !Files.isSymbolicLink(file)) {
      return new EditTable(file, List.of(), List.of());
    }
    String text = TextFile.read(file, LIMIT_BYTES);
    Matcher first = HEADER.matcher(text);
    boolean hasHeader = first.find();
    Cursor cursor = new Cursor(file, text, hasHeader ? first.group(1).charAt(0) : '\t');
    List<String> header = List.of();
    List<EditRow> rows = new ArrayList<>();
    while (cursor.at < text.length()) {
      int line = cursor.line;
      if (REMARK.matcher(cursor.restOfLine()).lookingAt()) {
        rows.add(new EditRow(line, Map.of(), cursor.takeLine()));
        continue;
      } else if (hasHeader && cursor.at < first.start()) {
        rows.add(new EditRow(line, Map.of(), "# " + cursor.takeLine()));
        continue;
      }
      List<String> cells = cursor.takeCells();
      if (header.isEmpty() && !cells.isEmpty()) {
        header = headerOf(file, line, cells);
      } else if (!cells.isEmpty() && !keysOf(cells).equals(header)) {
        rows.add(EditRow.of(file, line, header, cells));
      }
    }
    return new EditTable(file, header, rows);
  }

  private static List<String> keysOf(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private static List<String> headerOf(Path file, int line, List<String> cells) {
    List<String> header = keysOf(cells);
    if (!header.containsAll(EditRow.OF_THE_EDIT)
        || header.stream().distinct().count() < header.size()) {
      throw InputException.inFile(
          file,
          line,
          "a table of edits begins with the columns "
              + String.join(", ", EditRow.OF_THE_EDIT)
              + ", each named once and separated by tabs; correct this line");
    }
    return header;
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
                    .filter(row -> !row.remark().startsWith("sep="))
                    .map(row -> row.isRemark() ? row.remark() : line(all.stream().map(row::get))))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  private static String line(Stream<String> cells) {
    return cells
        .map(
            cell ->
                cell.equals(cell.strip()) && cell.chars().noneMatch(c -> c == '"' || c < ' ')
                    ? cell
                    : '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining("\t"));
  }

  /** A place in the text. */
  private static final class Cursor {
    private final Path file;
    private final String text;
    private final char separator;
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

    /** Those of one row, up to the last that is filled. */
    List<String> takeCells() {
      List<String> cells = new ArrayList<>();
      do {
        String quoted = text.startsWith("\"", at) ? takeQuoted() : "";
        int start = at;
        while (at < text.length() && text.charAt(at) != separator && text.charAt(at) != '\n') {
          at++;
        }
        cells.add(quoted + text.substring(start, at).strip());
      } while (at < text.length() && text.charAt(at++) == separator);
      line++;
      while (!cells.isEmpty() && cells.getLast().isEmpty()) {
        cells.removeLast();
      }
      return cells;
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
