package org.nasion.format.fif;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nasion.core.data.Factors;
import org.nasion.format.json.Json;

/** Factors as the rows of a table in JSON, which MNE-Python makes into a data frame. */
final class Metadata {
  /** A number that is read back as the same text, unlike 007 or an id of twenty digits. */
  private static final Pattern NUMBER =
      Pattern.compile("0|-?(0(?=\\.)|[1-9]\\d{0,14})(\\.\\d{1,17})?");

  private Metadata() {}

  /** A cell that is null gives no level. */
  static Factors factorsOf(Json row) {
    Map<String, String> levels = new LinkedHashMap<>();
    row.fields()
        .forEach(
            (name, cell) ->
                levels.put(
                    name,
                    cell.items().isEmpty()
                        ? cell.text()
                        : cell.items().stream().map(Json::text).collect(Collectors.joining(" "))));
    levels.values().removeIf(String::isEmpty);
    return new Factors(levels);
  }

  /** A column whose levels are all numbers holds numbers; a missing level is left out. */
  static List<Map<String, Object>> rows(List<Factors> factors) {
    Set<String> textual =
        factors.stream()
            .flatMap(row -> row.levels().entrySet().stream())
            .filter(
                cell -> !isMissing(cell.getValue()) && !NUMBER.matcher(cell.getValue()).matches())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return factors.stream()
        .map(
            row -> {
              Map<String, Object> cells = new LinkedHashMap<>();
              row.levels()
                  .forEach(
                      (name, level) -> {
                        if (!isMissing(level)) {
                          cells.put(name, textual.contains(name) ? level : new BigDecimal(level));
                        }
                      });
              return cells;
            })
        .toList();
  }

  private static boolean isMissing(String level) {
    return level.isEmpty() || level.equals("n/a");
  }
}
