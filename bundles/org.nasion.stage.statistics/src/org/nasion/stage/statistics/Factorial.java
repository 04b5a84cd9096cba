package org.nasion.stage.statistics;

import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;

/**
 * Crossed factors and their cells, in which the last factor changes fastest. With no factor there
 * is one cell.
 */
record Factorial(List<String> names, List<List<String>> levels, List<Factors> cells) {
  private static final int MOST_CELLS = 256;

  static Factorial of(Table table, List<String> names, String setting) {
    List<List<String>> levels =
        names.stream().map(name -> Cases.levels(table.labels(), name, List.of())).toList();
    requireFew(levels.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b), setting);
    return crossing(names, levels);
  }

  static void requireFew(double cells, String setting) {
    if (cells > MOST_CELLS) {
      throw InputException.inSetting(
          setting,
          "the design has "
              + Numbers.brief(cells)
              + " cells, more than the limit of "
              + MOST_CELLS
              + "; name fewer factors, or keep fewer levels");
    }
  }

  private static Factorial crossing(List<String> names, List<List<String>> levels) {
    List<Factors> cells = List.of(Factors.NONE);
    for (int i = 0; i < names.size(); i++) {
      int factor = i;
      cells =
          cells.stream()
              .flatMap(
                  cell ->
                      levels.get(factor).stream().map(level -> cell.with(names.get(factor), level)))
              .toList();
    }
    return new Factorial(names, levels, cells);
  }

  int[] sizes() {
    return levels.stream().mapToInt(List::size).toArray();
  }

  Factorial only(List<String> wanted) {
    List<String> kept = names.stream().filter(wanted::contains).toList();
    return crossing(kept, kept.stream().map(name -> levels.get(names.indexOf(name))).toList());
  }

  /** The cells that have these levels. */
  int[] indicesOf(Factors some) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).only(some.names()).equals(some))
        .toArray();
  }
}
