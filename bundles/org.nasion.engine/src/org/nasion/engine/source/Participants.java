package org.nasion.engine.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.core.text.TextTable;

/** Adds the columns of a participants' table to the files' factors. */
final class Participants {
  private Participants() {}

  /**
   * @param absent the rows that no file has, each as its levels, of which the first names it
   */
  record Described(List<SourceFile> files, List<Factors> absent) {}

  /** Rows are found by the columns that are named as factors are, or else by the first column. */
  static Described describe(List<SourceFile> files, Path file) {
    TextTable table = TextTable.read(file).withLevelsAlike();
    Set<String> factors = files.getFirst().factors().names();
    Map<String, Integer> keys = new LinkedHashMap<>();
    factors.forEach(name -> table.find(name).ifPresent(column -> keys.put(name, column)));
    if (factors.isEmpty()) {
      throw new InputException(
          "the file pattern has no factor by which to find a participant; write one, as in \"{subject}.vhdr\"");
    } else if (keys.isEmpty()) {
      keys.put(factors.contains("subject") ? "subject" : factors.iterator().next(), 0);
    }
    Map<List<String>, Factors> facts = new HashMap<>();
    Map<List<String>, Factors> absent = new LinkedHashMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      int at = row;
      List<String> key =
          keys.values().stream().map(column -> keyOf(table.text(at, column))).toList();
      if (facts.put(key, factsOf(table, row, keys.values())) != null) {
        throw InputException.inFile(
            file, table.lines().get(row), String.join(", ", key) + " has a second row; keep one");
      }
      Map<String, String> named = new LinkedHashMap<>();
      keys.forEach((name, column) -> named.put(name, table.text(at, column)));
      absent.put(key, new Factors(named).with(factsOf(table, row, keys.values())));
    }
    List<SourceFile> described = new ArrayList<>();
    for (SourceFile each : files) {
      List<String> key =
          keys.keySet().stream().map(name -> keyOf(each.factors().get(name))).toList();
      described.add(each.withFacts(facts.getOrDefault(key, Factors.NONE)));
      absent.remove(key);
    }
    return new Described(described, List.copyOf(absent.values()));
  }

  private static Factors factsOf(TextTable table, int row, Collection<Integer> keyColumns) {
    Map<String, String> levels = new LinkedHashMap<>();
    for (int column = 0; column < table.header().size(); column++) {
      if (!keyColumns.contains(column) && !table.header().get(column).isEmpty()) {
        String cell = table.text(row, column);
        levels.put(
            table.header().get(column),
            cell.matches("-?\\d+,\\d+") ? cell.replace(',', '.') : cell);
      }
    }
    return new Factors(levels);
  }

  /** BIDS tables write sub-01 for subject 01. */
  private static String keyOf(String level) {
    return Names.labelKey(level.replaceFirst("^sub-", ""));
  }
}
