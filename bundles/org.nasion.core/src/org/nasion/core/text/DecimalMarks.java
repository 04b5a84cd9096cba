package org.nasion.core.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;

/**
 * Respells a table's numbers with decimal points and no marks of thousands, where their meaning is
 * certain.
 */
final class DecimalMarks {
  /** A comma that may mark decimals or thousands. */
  static final Pattern DOUBTFUL_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern DOUBTFUL_POINT = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern HUNDREDS = Pattern.compile("[+-]?[1-9]\\d\\d");
  private static final Pattern FEW_THOUSANDS = Pattern.compile("[+-]?[1-9]\\.\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \u202f\u2019])\\d{3}(?:\\1\\d{3})*(?!\\1)[.,]\\d+|[+-]?[1-9]\\d{0,2}([.,' \u202f\u2019])\\d{3}(?:\\2\\d{3})+");

  private DecimalMarks() {}

  static List<List<String>> withPoints(
      Path file, List<List<String>> rows, List<Integer> lines, Separator separator) {
    List<List<String>> changed = rows.stream().<List<String>>map(ArrayList::new).toList();
    boolean commas = rows.stream().flatMap(List::stream).anyMatch(DecimalMarks::hasDecimalComma);
    boolean points = rows.stream().flatMap(List::stream).anyMatch(DecimalMarks::hasDecimalPoint);
    int width = rows.stream().mapToInt(List::size).max().orElse(0);
    for (int column = 0; column < width; column++) {
      int at = column;
      boolean commasHere =
          commas && rows.stream().anyMatch(row -> at < row.size() && hasDecimalComma(row.get(at)));
      boolean pointIsDoubtful =
          !points && (commasHere || commas && separator != Separator.COMMA)
              || (commas || !points)
                  && looksLikeThousands(
                      rows.stream()
                          .filter(row -> at < row.size())
                          .map(row -> row.get(at))
                          .toList());
      for (int row = 0; row < rows.size(); row++) {
        String cell = column < rows.get(row).size() ? rows.get(row).get(column) : "";
        Matcher grouped = GROUPED.matcher(cell);
        if (pointIsDoubtful && DOUBTFUL_POINT.matcher(cell).matches()) {
          throw InputException.inFile(
              file,
              lines.get(row),
              "the point in \""
                  + cell
                  + "\" may mark decimals or thousands, since "
                  + (commas ? "the table has decimal commas" : "it stands among whole hundreds")
                  + "; save the table with no marks of thousands, and with one decimal mark throughout");
        } else if (grouped.matches()) {
          changed
              .get(row)
              .set(
                  column,
                  cell.replace(grouped.group(grouped.group(1) == null ? 2 : 1), "")
                      .replace(',', '.'));
        } else if (cell.contains(",")
            && isNumber(cell)
            && (commas && !points || commasHere || !DOUBTFUL_COMMA.matcher(cell).matches())) {
          changed.get(row).set(column, cell.replace(',', '.'));
        }
      }
    }
    return changed.stream().map(List::copyOf).toList();
  }

  /** True of a column such as 998, 1.063, 861, whose points stand only before three digits. */
  private static boolean looksLikeThousands(List<String> column) {
    List<String> numbers = column.stream().filter(DecimalMarks::isNumber).toList();
    return numbers.stream().anyMatch(HUNDREDS.asMatchPredicate())
        && numbers.stream()
            .allMatch(HUNDREDS.asMatchPredicate().or(FEW_THOUSANDS.asMatchPredicate()));
  }

  private static boolean hasDecimalPoint(String cell) {
    return cell.contains(".") && isNumber(cell) && !DOUBTFUL_POINT.matcher(cell).matches();
  }

  private static boolean hasDecimalComma(String cell) {
    return cell.contains(",")
        && (isNumber(cell) && !DOUBTFUL_COMMA.matcher(cell).matches()
            || GROUPED.matcher(cell).matches() && cell.matches("[^,]*,\\d+"));
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.parse(cell));
  }
}
