package org.nasion.engine.study;

import java.util.List;
import java.util.function.Consumer;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.settings.Mistake;

/** The names that a study's own factors may not take, since result tables use them. */
public final class FactorNames {
  private static final List<String> KEYS = List.of(Factors.CONDITION, "channel", "trial", "input");

  private FactorNames() {}

  public static void check(String name, int line, Consumer<Mistake> report) {
    if (KEYS.contains(name) || Table.VALUE_COLUMNS.contains(name)) {
      report.accept(
          new Mistake(
              line,
              "\""
                  + name
                  + "\" is a column of the result tables, so it cannot be a factor too; give the factor another name, such as task"));
    }
  }
}
