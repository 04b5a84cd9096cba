package org.nasion.core.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;

/** Finds the header and the rows of a small table among titles, comments and blank lines. */
final class TableParser {
  private static final int LINES_SAMPLED = 200;
  private static final int LONGEST_CELL_LINES = 200;
  private static final Pattern COMMENT = Pattern.compile("(?s)\\s*\"?(#|%|//)(?!N/A).*");

  /** Also the fence round a table that was pasted from Markdown. */
  private static final Pattern EMPTY = Pattern.compile("[\\s\\u00a0\\u001a,;|\"]*|```\\w*\\s*");

  /** The cells up to the last that is filled; {@code width} also counts the empty ones after it. */
  private record Line(int number, List<String> cells, int width, boolean comment) {
    boolean hasNumber() {
      return cells.stream()
          .anyMatch(
              cell ->
                  !Double.isNaN(Numbers.parse(cell))
                      || TextTable.isMissing(cell) && !cell.isEmpty());
    }

    long filled() {
      return cells.stream().skip(1).filter(cell -> !cell.isEmpty()).count() + 1;
    }
  }

  private TableParser() {}

  static TextTable parse(Path file, String text, boolean respellsNumbers) {
    if (text.startsWith("PK\3\4") || text.chars().anyMatch(letter -> letter < '\t')) {
      throw InputException.inFile(
          file, "this is not a text table; if it is a spreadsheet, save it as CSV");
    }
    List<String> texts = text.lines().toList();
    Separator separator = separatorOf(texts);
    List<Line> all = lines(file, texts, separator);
    List<Line> plain = all.stream().filter(line -> !line.comment()).toList();
    if (plain.isEmpty()) {
      throw InputException.inFile(file, "the table is empty; it needs a header and rows");
    }
    Line header = header(plain);
    int index = all.indexOf(header);
    if (header.hasNumber() && index > 0 && all.get(index - 1).comment()) {
      Line above = all.get(index - 1);
      List<String> names = new ArrayList<>(above.cells());
      names.set(0, names.getFirst().replaceFirst("^(#|%|//)\\s*(?=.)", ""));
      if (names.size() == header.cells().size() + 1 && names.getFirst().length() == 1) {
        names.removeFirst();
      }
      if (names.size() >= header.cells().size() && !above.hasNumber()) {
        header = new Line(above.number(), names, names.size(), false);
      }
    }
    List<Line> rows = new ArrayList<>();
    for (Line line : all) {
      boolean remark =
          line.comment()
              && (line.cells().size() == 1
                  || line.width() != header.width()
                  || line.cells().getFirst().matches("(?s)(#|%|//)( .*)?"));
      if (line.number() <= header.number() || remark || line.cells().equals(header.cells())) {
        continue;
      } else if (line.cells().size() > Math.max(header.cells().size(), header.width())) {
        throw InputException.inFile(
            file,
            line.number(),
            "this row has "
                + line.cells().size()
                + " cells, but the header on line "
                + header.number()
                + " has "
                + header.cells().size()
                + "; put quotes round a cell that holds the separator, as a decimal comma may");
      }
      rows.add(line);
    }
    List<Integer> numbers = rows.stream().map(Line::number).toList();
    List<List<String>> cells = rows.stream().map(Line::cells).toList();
    return new TextTable(
        file,
        header.cells(),
        respellsNumbers ? DecimalMarks.withPoints(file, cells, numbers, separator) : cells,
        numbers);
  }

  private static boolean isUsed(String line) {
    return !EMPTY.matcher(line).matches() && Separator.declaredBy(line).isEmpty();
  }

  private static Separator separatorOf(List<String> text) {
    return text.stream()
        .limit(1)
        .flatMap(line -> Separator.declaredBy(line).stream())
        .findFirst()
        .orElseGet(
            () ->
                Separator.guess(
                    sample(
                        text.stream()
                            .filter(line -> isUsed(line) && !COMMENT.matcher(line).matches())
                            .limit(LINES_SAMPLED)
                            .toList())));
  }

  private static List<Line> lines(Path file, List<String> text, Separator separator) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < text.size(); i++) {
      int first = i;
      String record = text.get(i);
      if (!isUsed(record)) {
        continue;
      }
      boolean comment = COMMENT.matcher(record).matches();
      List<String> cells = new ArrayList<>();
      while (!separator.split(record, cells) && !comment) {
        if (++i == text.size() || i - first > LONGEST_CELL_LINES) {
          throw InputException.inFile(
              file, first + 1, "a quote opens here and never closes; close it, or double it");
        }
        record += "\n" + text.get(i);
        cells.clear();
      }
      int width = cells.size();
      while (cells.size() > 1 && cells.getLast().isEmpty()) {
        cells.removeLast();
      }
      if (!cells.isEmpty()) {
        lines.add(new Line(first + 1, List.copyOf(cells), width, comment));
      }
    }
    return lines;
  }

  /** Without the lines that continue a quoted cell, which would break the run of rows. */
  private static List<String> sample(List<String> lines) {
    List<String> joined = new ArrayList<>();
    boolean open = false;
    for (String line : lines) {
      joined.add(open ? joined.removeLast() + line : line);
      open ^= line.chars().filter(letter -> letter == '"').count() % 2 == 1;
    }
    return open ? lines : joined;
  }

  /**
   * The first line that is as full as the rows, unless it is a title with another such below it.
   */
  private static Line header(List<Line> lines) {
    List<Line> sample = lines.subList(0, Math.min(lines.size(), LINES_SAMPLED));
    List<Line> body = sample.subList(sample.size() / 2, sample.size());
    long usual = body.stream().mapToLong(Line::filled).sorted().toArray()[(body.size() - 1) / 2];
    int width = body.stream().mapToInt(Line::width).sorted().toArray()[body.size() / 2];
    int first =
        IntStream.range(0, sample.size())
            .filter(
                i ->
                    sample.get(i).filled() >= usual && (sample.get(i).width() > 1 || width == 1)
                        || sample.get(i).cells().size() > 1
                            && !sample.get(i).hasNumber()
                            && i + 1 < sample.size()
                            && sample.get(i + 1).hasNumber()
                            && sample.get(i + 1).filled() >= usual)
            .findFirst()
            .orElse(0);
    for (int i = first + 1; i + 1 < sample.size(); i++) {
      Line line = sample.get(i);
      Line above = sample.get(first);
      Line below = sample.get(i + 1);
      boolean apart = line.number() - sample.get(i - 1).number() > below.number() - line.number();
      boolean wider = line.cells().size() > above.cells().size();
      boolean fitsBetter = above.width() != width && line.width() == width;
      if (!line.hasNumber()
          && line.filled() >= usual
          && line.filled() == line.cells().size()
          && (below.hasNumber() && (apart || fitsBetter || above.hasNumber() || usual == 1 && i < 4)
              || apart && wider)) {
        first = i;
      } else if (line.hasNumber() && line.filled() >= usual && below.hasNumber()) {
        break;
      }
    }
    Line found = sample.get(first);
    // A first row that is wider than its header must not pass for the header.
    return Double.isNaN(Numbers.parse(found.cells().getFirst()))
        ? found
        : sample.subList(0, first).reversed().stream()
            .filter(line -> line.cells().size() > 1 && !line.hasNumber())
            .findFirst()
            .orElse(found);
  }
}
