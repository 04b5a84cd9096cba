package org.nasion.core.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Table;

/** Writes tables as comma-separated text. */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)[=@\\t\\r].*|[+-].*[(!|=].*|[+-]\\s*\\p{L}.*");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\n\\r]|^\\s|\\s$");

  private Csv() {}

  /** The keys, then measure, value, unit and note. */
  public static String of(Table table) {
    List<String> keys = table.keyNames();
    StringBuilder text =
        new StringBuilder(
            line(Stream.concat(keys.stream(), Table.VALUE_COLUMNS.stream()).toList()));
    for (Table.Row row : table.rows()) {
      text.append(
          line(
              Stream.concat(
                      keys.stream().map(row.keys()::get),
                      Stream.of(row.measure(), Numbers.full(row.value()), row.unit(), row.note()))
                  .toList()));
    }
    return text.toString();
  }

  /**
   * One row with its line end. Text that a spreadsheet would run as a formula gets an apostrophe.
   */
  public static String line(List<String> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(String text) {
    String inert =
        !text.isEmpty()
                && !Character.isLetterOrDigit(text.charAt(0))
                && FORMULA.matcher(text).matches()
            ? "'" + text
            : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
