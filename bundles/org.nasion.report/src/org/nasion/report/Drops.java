package org.nasion.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Table;

/**
 * What a step dropped and why, read from its table: the measures whose names say so, with their
 * notes.
 */
final class Drops {
  private static final Set<String> MEASURES =
      Set.of("dropped", "rejected", "removed", "excluded", "bad");

  private Drops() {}

  /** One line for each recording, or nothing if all was kept. */
  static List<Grid> of(StepRuns step) {
    List<Grid.Line> lines = new ArrayList<>();
    for (StepRuns.Run run : step.runs()) {
      List<Table.Row> rows = run.outcome().table().rows();
      List<Table.Row> dropped =
          rows.stream()
              .filter(row -> row.value() > 0 && row.unit().isEmpty() && saysDropped(row.measure()))
              .toList();
      if (dropped.isEmpty()) {
        continue;
      }
      boolean explained = dropped.stream().anyMatch(row -> !row.note().isEmpty());
      String what =
          explained
              ? joined(
                  StepRuns.grouped(
                      dropped.stream().filter(row -> !row.note().isEmpty()),
                      row -> row.measure() + ", " + row.note()),
                  Drops::which)
              : joined(StepRuns.grouped(dropped.stream(), Table.Row::measure), Drops::which);
      String rules =
          joined(
              StepRuns.grouped(
                  rows.stream().filter(row -> row.keys().has("rule") && row.keys().has("trial")),
                  row -> row.keys().get("rule")),
              same ->
                  "trial "
                      + Names.list(
                          same.stream().map(row -> row.keys().get("trial")).distinct().toList()));
      lines.add(
          new Grid.Line(
              List.of(
                  Grid.Cell.of(run.label()),
                  new Grid.Cell(rules.isEmpty() ? what : what + "\n" + rules, "prose"))));
    }
    return lines.isEmpty()
        ? List.of()
        : List.of(Grid.of(List.of(step.ofGroup() ? "" : "recording", "dropped, and why"), lines));
  }

  private static boolean saysDropped(String measure) {
    return MEASURES.contains(measure.substring(measure.lastIndexOf('-') + 1))
        || measure.startsWith("bad-");
  }

  private static String joined(
      Map<String, List<Table.Row>> groups, Function<List<Table.Row>, String> text) {
    return groups.entrySet().stream()
        .map(group -> group.getKey() + ": " + text.apply(group.getValue()))
        .collect(Collectors.joining("\n"));
  }

  /** Single things by their keys, and counts with the keys that they are for. */
  private static String which(List<Table.Row> rows) {
    return Names.list(
        rows.stream()
            .map(
                row -> {
                  Optional<String> item =
                      Stream.of("trial", "component", "channel")
                          .filter(row.keys()::has)
                          .findFirst();
                  String count = Numbers.brief(row.value());
                  return row.value() == 1 && item.isPresent()
                      ? item.get() + " " + row.keys().get(item.get())
                      : row.keys().names().isEmpty()
                          ? count
                          : count + " (" + row.keys().label() + ")";
                })
            .toList());
  }
}
