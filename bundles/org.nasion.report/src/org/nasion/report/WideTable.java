package org.nasion.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Table;
import org.nasion.core.run.FileNames;
import org.nasion.core.text.Csv;

/** A table with one row for each person, and a column for each measure under each set of levels. */
final class WideTable {
  private static final List<String> PERSON =
      List.of("subject", "participant", "sub", "person", "patient", "id");

  /** What SPSS allows of a variable's name, less room for a number that sets it apart. */
  private static final int LONGEST_NAME = 58;

  private static final Pattern SIGN = Pattern.compile("[^\\p{L}\\p{N}\\s_]");

  private WideTable() {}

  /**
   * @param factors the recordings' own, which make the rows if none of them names a person
   */
  static String csv(Table table, Collection<String> factors) {
    List<String> keys = table.keyNames();
    List<String> naming =
        PERSON.stream()
            .flatMap(word -> keys.stream().filter(word::equalsIgnoreCase))
            .findFirst()
            .map(List::of)
            .orElseGet(() -> keys.stream().filter(factors::contains).toList());
    Collection<List<Table.Row>> people =
        StepRuns.grouped(table.rows().stream(), row -> row.keys().only(naming)).values();
    // A factor such as group or age, which has one level within each person, stays a column.
    List<String> between =
        keys.stream()
            .filter(
                key ->
                    naming.contains(key)
                        || (factors.contains(key)
                            && people.stream()
                                .allMatch(
                                    rows ->
                                        rows.stream()
                                                .map(row -> row.keys().get(key))
                                                .distinct()
                                                .count()
                                            == 1)))
            .toList();
    List<String> within = keys.stream().filter(key -> !between.contains(key)).toList();
    Map<Column, Integer> columns = new LinkedHashMap<>();
    List<Map<Integer, Double>> values = new ArrayList<>();
    for (List<Table.Row> rows : people) {
      Map<Integer, Double> own = new HashMap<>();
      Map<List<String>, Integer> repeats = new HashMap<>();
      for (Table.Row row : rows) {
        List<String> parts =
            Stream.concat(Stream.of(row.measure()), within.stream().map(key -> level(key, row)))
                .toList();
        own.put(
            columns.computeIfAbsent(
                new Column(parts, row.unit(), repeats.merge(parts, 1, Integer::sum)),
                _ -> columns.size()),
            row.value());
      }
      values.add(own);
    }
    StringBuilder csv = new StringBuilder(Csv.line(header(between, columns.keySet())));
    Iterator<Map<Integer, Double>> own = values.iterator();
    for (List<Table.Row> rows : people) {
      Map<Integer, Double> cells = own.next();
      csv.append(
          Csv.line(
              Stream.concat(
                      between.stream().map(rows.getFirst().keys()::get),
                      IntStream.range(0, columns.size())
                          .mapToObj(i -> Numbers.full(cells.getOrDefault(i, Double.NaN))))
                  .toList()));
    }
    return csv.toString();
  }

  /**
   * @param repeat counts rows that share all their keys, so that none overwrites another
   */
  private record Column(List<String> parts, String unit, int repeat) {
    String name() {
      return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("_"));
    }
  }

  /** A bare number says too little, so it follows its factor's name: run2. */
  private static String level(String key, Table.Row row) {
    String level = row.keys().get(key);
    return Double.isNaN(Numbers.parse(level))
        ? FileNames.spelt(level)
        : key + level.replace("-", "minus");
  }

  /** Columns whose levels would give one name get their signs in words, as in CS_plus. */
  private static List<String> header(List<String> between, Collection<Column> columns) {
    Map<String, Set<String>> meanings =
        columns.stream()
            .map(Column::name)
            .collect(
                Collectors.groupingBy(name -> FileNames.folded(stem(name)), Collectors.toSet()));
    Set<String> taken = new HashSet<>();
    return Stream.concat(between.stream(), columns.stream().map(Column::name))
        .map(
            name ->
                meanings.getOrDefault(FileNames.folded(stem(name)), Set.of()).size() > 1
                    ? withoutMiddle(plain(inWords(name)))
                    : name)
        .map(name -> free(stem(name), taken))
        .toList();
  }

  private static String inWords(String name) {
    return SIGN.matcher(name)
        .replaceAll(
            sign ->
                "_"
                    + switch (sign.group()) {
                      case "+" -> "plus";
                      case "-" -> "minus";
                      default ->
                          String.valueOf(Character.getName(sign.group().codePointAt(0)))
                              .toLowerCase(Locale.ROOT);
                    }
                    + "_");
  }

  private static String plain(String name) {
    String plain = name.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
    return plain.isEmpty() || !Character.isLetter(plain.charAt(0)) ? "v" + plain : plain;
  }

  private static String stem(String name) {
    String plain = plain(name);
    return plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
  }

  /** Keeps the end of a name that is too long, since the levels there set it apart. */
  private static String withoutMiddle(String name) {
    return name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, LONGEST_NAME / 2) + name.substring(name.length() - LONGEST_NAME / 2);
  }

  private static String free(String stem, Set<String> taken) {
    String free = stem;
    for (int number = 2; !taken.add(FileNames.folded(free)); number++) {
      free = stem + "_" + number;
    }
    return free;
  }
}
