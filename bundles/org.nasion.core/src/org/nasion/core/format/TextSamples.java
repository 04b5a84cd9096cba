package org.nasion.core.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Tiles;
import org.nasion.core.text.Separator;
import org.nasion.core.text.TextLines;
import org.nasion.core.text.TextTable;

/**
 * Samples that lie in a text file, one instant in each row. Blank lines and comments among the rows
 * are passed over.
 *
 * @param position the byte at which the first row begins
 * @param firstLine that row's line, counted from 1
 * @param columns each channel's column, counted from 0
 * @param gains for each channel, what a written number is multiplied by
 * @param width the cells in a row
 */
public record TextSamples(
    Path file,
    long position,
    long firstLine,
    Separator separator,
    int[] columns,
    double[] gains,
    int width) {
  /** With channels in rows a file must fit in memory. */
  private static final int MOST_VALUES_IN_ROWS = 100_000_000;

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(power -> Math.pow(10, power)).toArray();

  /**
   * Checks every row and shows it, with its line, to the visitor. The samples are then read on
   * demand.
   */
  public Samples.Piece scan(List<String> notes, ObjLongConsumer<List<String>> visitor)
      throws IOException {
    return scan(notes, visitor, line -> false, cells -> {});
  }

  /**
   * For a table with lines among its rows that are no samples.
   *
   * @param aside true of such a line, whose cells go to {@code asideVisitor}
   */
  public Samples.Piece scan(
      List<String> notes,
      ObjLongConsumer<List<String>> visitor,
      Predicate<String> aside,
      Consumer<List<String>> asideVisitor)
      throws IOException {
    int tile = Tiles.lengthFor(columns.length);
    List<Long> starts = new ArrayList<>();
    long count = 0;
    long missing = 0;
    try (TextLines lines = new TextLines(file, position)) {
      long start = position;
      long number = firstLine;
      for (String line = lines.next();
          line != null;
          start = lines.position(), line = lines.next(), number++) {
        if (!isRow(line)) {
          continue;
        }
        List<String> cells = separator.split(line);
        if (aside.test(line)) {
          asideVisitor.accept(cells);
          continue;
        } else if (!lines.wasEnded()
            && count > 0
            && (cells.size() < width
                || !isValue(cells.get(columns[columns.length - 1]))
                || cells.get(columns[columns.length - 1]).isEmpty())) {
          notes.add(
              file.getFileName()
                  + " ends in the middle of line "
                  + number
                  + ", so it was probably cut off; its "
                  + count
                  + " whole rows were read");
          break;
        }
        requireWidth(cells, number);
        for (int column : columns) {
          missing += Double.isNaN(checked(cells.get(column), number, column)) ? 1 : 0;
        }
        visitor.accept(cells, number);
        if (count++ % tile == 0) {
          starts.add(start);
        }
      }
    }
    noteMissing(missing, notes);
    return new Samples.Piece(
        new Tiles(
            columns.length,
            count,
            tile,
            (first, length) -> read(starts.get((int) (first / tile)), length, aside)),
        0,
        count);
  }

  /**
   * Reads a file whose rows are channels into memory. With no gains, any number of rows is taken as
   * written.
   *
   * @param values gives the cells of a row that are its samples
   */
  public static Samples.Piece channelsInRows(
      TextSamples text, List<String> notes, UnaryOperator<List<String>> values) throws IOException {
    List<float[]> rows = new ArrayList<>();
    long missing = 0;
    int length = Integer.MAX_VALUE;
    try (TextLines lines = new TextLines(text.file, text.position)) {
      long number = text.firstLine;
      for (String line = lines.next(); line != null; line = lines.next(), number++) {
        if (!isRow(line)) {
          continue;
        }
        List<String> cells = values.apply(text.separator.split(line));
        Channels.requireCount(rows.size() + 1);
        if ((rows.size() + 1L) * cells.size() > MOST_VALUES_IN_ROWS) {
          throw InputException.inFile(
              text.file,
              "with channels in rows the limit is "
                  + MOST_VALUES_IN_ROWS
                  + " values; export the data with one sample in each row");
        } else if (!rows.isEmpty() && cells.size() != length) {
          if (lines.wasEnded() || cells.size() > length) {
            throw InputException.inFile(
                text.file,
                number,
                "this channel has "
                    + cells.size()
                    + " samples, but those above it have "
                    + length
                    + "; export the file again");
          }
          cells = cells.subList(0, Math.max(0, cells.size() - 1));
          notes.add(
              text.file.getFileName()
                  + " was cut off in line "
                  + number
                  + ", so every channel ends after "
                  + cells.size()
                  + " samples, and later channels may be lost");
        }
        length = cells.size();
        float[] row = new float[length];
        for (int i = 0; i < length; i++) {
          row[i] =
              (float)
                  (text.checked(cells.get(i), number, i)
                      * (rows.size() < text.gains.length ? text.gains[rows.size()] : 1));
          missing += Float.isNaN(row[i]) ? 1 : 0;
        }
        rows.add(row);
      }
    }
    if (rows.isEmpty() || text.gains.length > 0 && rows.size() != text.gains.length) {
      throw InputException.inFile(
          text.file,
          "it holds "
              + Numbers.count(rows.size(), "row")
              + " for "
              + text.gains.length
              + " channels; copy it again from its source");
    }
    noteMissing(missing, notes);
    return new Samples.Piece(
        (start, count) -> {
          Block block = new Block(rows.size(), count);
          for (int channel = 0; channel < rows.size(); channel++) {
            for (int i = 0; i < count; i++) {
              block.set(channel, i, rows.get(channel)[(int) start + i]);
            }
          }
          return block;
        },
        0,
        length);
  }

  /** False of a blank line, of one with nothing but separators, and of a comment. */
  public static boolean isRow(String line) {
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      if (letter > ' ' && ",;|\"\u00a0".indexOf(letter) < 0) {
        return letter != '%'
            && !line.startsWith("//", i)
            && (letter != '#'
                || SPREADSHEET_ERROR.matcher(line).region(i, line.length()).lookingAt());
      }
    }
    return false;
  }

  /** True of a number, and of a cell that stands for a missing one. */
  public static boolean isValue(String cell) {
    return !Double.isNaN(number(cell)) || TextTable.isMissing(cell);
  }

  /** As {@link Numbers#parse}, but quick for the plain numbers of which recordings are made. */
  public static double number(String cell) {
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    boolean negative = cell.startsWith("-");
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char letter = cell.charAt(i);
      if (letter >= '0' && letter <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + letter - '0';
        count++;
      } else if ((letter == '.' || letter == ',') && beforeMark < 0) {
        beforeMark = count;
      } else {
        return Numbers.parse(cell);
      }
    }
    double size =
        count == 0 ? Double.NaN : digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
    return negative ? -size : size;
  }

  private static void noteMissing(long missing, List<String> notes) {
    if (missing > 0) {
      notes.add("missing (empty or NaN): " + Numbers.count(missing, "value"));
    }
  }

  private void requireWidth(List<String> cells, long line) {
    if (cells.size() <= columns[columns.length - 1]
        || cells.size() > width
            && cells.subList(width, cells.size()).stream().anyMatch(cell -> !cell.isEmpty())) {
      throw InputException.inFile(
          file,
          line,
          "this row has "
              + Numbers.count(cells.size(), "cell")
              + " where "
              + width
              + " were expected; "
              + (separator == Separator.COMMA && cells.size() > width
                  ? "if its numbers have decimal commas, save the file with semicolons or tabs between the cells"
                  : "correct the row, or export the file again"));
    }
  }

  private double checked(String cell, long line, int column) {
    double value = number(cell);
    if (!Float.isFinite((float) value) && !TextTable.isMissing(cell)) {
      throw InputException.inFile(
          file,
          line,
          "\""
              + cell.substring(0, Math.min(cell.length(), 40))
              + "\" in column "
              + (column + 1)
              + " is not a number; correct it, or save the file with plain numbers and no marks of thousands");
    }
    return value;
  }

  private Block read(long start, int count, Predicate<String> aside) {
    Block block = new Block(columns.length, count);
    try (TextLines lines = new TextLines(file, start)) {
      for (int row = 0; row < count; ) {
        String line = lines.next();
        if (line == null) {
          throw new EOFException();
        } else if (isRow(line) && !aside.test(line)) {
          List<String> cells = separator.split(line);
          for (int channel = 0; channel < columns.length; channel++) {
            block.set(channel, row, number(cells.get(columns[channel])) * gains[channel]);
          }
          row++;
        }
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    return block;
  }
}
