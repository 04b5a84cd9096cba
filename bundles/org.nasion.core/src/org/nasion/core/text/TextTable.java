package org.nasion.core.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;

/**
 * A small table with a header: events, participants, a log, measures.
 *
 * @param lines each row's line in the file, counted from 1
 */
public record TextTable(
    Path file, List<String> header, List<List<String>> rows, List<Integer> lines) {
  private static final long LIMIT_BYTES = 64L << 20;

  /** Reads it with whichever separator it has, past comments and blank lines. */
  public static TextTable read(Path file) {
    List<String> text = TextFile.read(file, LIMIT_BYTES).lines().toList();
    List<Integer> used =
        IntStream.range(0, text.size())
            .filter(i -> !text.get(i).isBlank() && !text.get(i).startsWith("#"))
            .boxed()
            .toList();
    if (used.isEmpty()) {
      throw InputException.inFile(file, "the table is empty; it needs a header and rows");
    }
    String first = text.get(used.getFirst());
    String separator = Stream.of("\t", ";", ",").filter(first::contains).findFirst().orElse("\\s+");
    List<List<String>> all =
        used.stream()
            .map(i -> Arrays.stream(text.get(i).split(separator, -1)).map(String::strip).toList())
            .toList();
    return new TextTable(
        file,
        all.getFirst(),
        all.subList(1, all.size()),
        used.stream().skip(1).map(i -> i + 1).toList());
  }

  /** The column of this name, whatever its case and spaces. */
  public OptionalInt find(String column) {
    return IntStream.range(0, header.size())
        .filter(i -> Names.labelKey(header.get(i)).equals(Names.labelKey(column)))
        .findFirst();
  }

  /** As {@link #find}, but a missing column is the user's mistake. */
  public int column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                InputException.inFile(
                    file, "no column \"" + name + "\"" + Names.hint(name, header)));
  }

  /** Empty where the row is short. */
  public String text(int row, int column) {
    return column < rows.get(row).size() ? rows.get(row).get(column) : "";
  }

  /** NaN for an empty cell or n/a; any other text is the user's mistake. */
  public double number(int row, int column) {
    String cell = text(row, column);
    double number = Numbers.parse(cell);
    if (Double.isNaN(number) && !cell.matches("(?i)|n/?a|nan")) {
      throw InputException.inFile(
          file,
          lines.get(row),
          "\""
              + cell
              + "\" in column "
              + header.get(column)
              + " is not a number; correct it, or leave the cell empty");
    }
    return number;
  }
}
