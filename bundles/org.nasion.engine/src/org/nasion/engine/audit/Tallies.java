package org.nasion.engine.audit;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;

/** The tallies of some runs, by question and step, which the cache keeps as a table. */
public final class Tallies {
  private final Map<Question, Map<Factors, Tally>> all = new EnumMap<>(Question.class);

  public synchronized void add(Question question, Factors step, Tally tally) {
    all.computeIfAbsent(question, _ -> new HashMap<>()).merge(step, tally, Tally::plus);
  }

  /** Three rows for each tally, whose measure is the question. */
  public synchronized Table table() {
    Table.Builder table = new Table.Builder();
    all.forEach(
        (question, byStep) ->
            byStep.forEach(
                (step, tally) ->
                    IntStream.of(tally.cases(), tally.findings(), tally.silent())
                        .forEach(count -> table.add(step, question.name(), count, ""))));
    return table.build();
  }

  public static Map<Question, Map<Factors, Tally>> from(Table table) {
    Tallies tallies = new Tallies();
    List<Table.Row> rows = table.rows();
    for (int i = 0; i < rows.size(); i += 3) {
      tallies.add(
          Question.valueOf(rows.get(i).measure()),
          rows.get(i).keys(),
          new Tally(
              (int) rows.get(i).value(),
              (int) rows.get(i + 1).value(),
              (int) rows.get(i + 2).value()));
    }
    return tallies.all;
  }
}
