package org.nasion.format.bids;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.data.Factors;

/** Writes a table as BIDS wants it: tabs between the cells, and n/a in one that is empty. */
final class Tsv {
  private Tsv() {}

  /** The columns are the rows' names, in order of first use. */
  static String of(List<Factors> rows) {
    List<String> columns = columns(rows);
    return Stream.concat(
            Stream.of(columns), rows.stream().map(row -> columns.stream().map(row::get).toList()))
        .map(cells -> cells.stream().map(Tsv::cell).collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }

  static List<String> columns(List<Factors> rows) {
    return rows.stream().flatMap(row -> row.names().stream()).distinct().toList();
  }

  /** A cell that begins with a quote would be taken for a quoted one. */
  private static String cell(String text) {
    String line = text.replaceAll("\\t|\\R", " ");
    return line.isBlank()
        ? "n/a"
        : line.startsWith("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
  }
}
