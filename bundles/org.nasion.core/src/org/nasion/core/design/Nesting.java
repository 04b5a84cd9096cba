package org.nasion.core.design;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Trial;
import org.nasion.core.provenance.Provenance;

/** Finds the person, session, run and block of each item, each inside the one before. */
final class Nesting {
  /** From the outermost in. */
  static final List<Level> LEVELS = List.of(Level.PERSON, Level.DAY, Level.RUN, Level.BLOCK);

  private static final Set<String> DAYS = Set.of("session", "ses", "day", "date", "visit");

  private Nesting() {}

  /**
   * For each level, each item's number in it.
   *
   * @param trials none for the rows of a table
   */
  static Map<Level, int[]> of(List<Factors> items, List<Trial> trials, Provenance provenance) {
    List<String> names = items.stream().flatMap(item -> item.names().stream()).distinct().toList();
    String people =
        provenance
            .peopleAmong(names)
            .filter(name -> name.equals(provenance.people()) || !numbersTrials(name, trials))
            .orElse("");
    List<String> days = named(names, DAYS);
    List<String> runs = named(names, Set.of("run"));
    List<String> blocks = named(names, Set.of("block"));
    int[] person = Partition.numbered(items.size(), i -> items.get(i).get(people));
    int[] day = inside(person, i -> items.get(i).only(days));
    int[] run =
        inside(
            day,
            i -> List.of(trials.isEmpty() ? "" : trials.get(i).source(), items.get(i).only(runs)));
    return new EnumMap<>(
        Map.of(
            Level.PERSON, person,
            Level.DAY, day,
            Level.RUN, run,
            Level.BLOCK, inside(run, i -> items.get(i).only(blocks))));
  }

  /** An event's attribute may be called id, and then names no person. */
  private static boolean numbersTrials(String factor, List<Trial> trials) {
    return trials.stream().map(trial -> trial.factors().get(factor)).distinct().count()
            == trials.size()
        && trials.stream().map(Trial::source).distinct().count() < trials.size();
  }

  private static List<String> named(List<String> factors, Set<String> usual) {
    return factors.stream().filter(name -> usual.contains(name.toLowerCase(Locale.ROOT))).toList();
  }

  private static int[] inside(int[] outer, IntFunction<?> key) {
    return Partition.numbered(outer.length, i -> List.of(outer[i], key.apply(i)));
  }
}
