package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.data.Data;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.extension.Point;
import org.nasion.core.settings.Binder;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Kinds;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Runs a stage in a test, with settings as a study writes them. */
public final class Stages {
  private Stages() {}

  public static <S extends Record, I extends Data> Result run(
      Stage<S, I> stage, String settings, I input) {
    return run(stage, settings, input, new TestContext());
  }

  public static <S extends Record, I extends Data> Result run(
      Stage<S, I> stage, String settings, I input, Context context) {
    return stage.run(Binder.bind(stage.settingsType(), settings), input, context);
  }

  /** Runs any installed stage, as when a test needs another bundle's stage to prepare its data. */
  public static Result run(String name, String settings, Data input) {
    Stage<?, ?> stage = ClasspathCatalog.get().get(Point.STAGE, name).create(Stage.class);
    return runUntyped(stage, settings, input);
  }

  /** Asserts that the stage refuses this as the user's mistake, and gives the message. */
  public static <S extends Record, I extends Data> String refusal(
      Stage<S, I> stage, String settings, I input) {
    return String.valueOf(
        assertThrows(InputException.class, () -> run(stage, settings, input)).getMessage());
  }

  /**
   * The values of a measure in the rows that have these keys, given as names and levels in turn.
   */
  public static double[] values(Result result, String measure, Object... keys) {
    return rows(result, measure, keys).stream().mapToDouble(Table.Row::value).toArray();
  }

  /** As {@link #values}, asserting that there is exactly one. */
  public static double value(Result result, String measure, Object... keys) {
    return row(result, measure, keys).value();
  }

  /** The one row of a measure that has these keys. */
  public static Table.Row row(Result result, String measure, Object... keys) {
    List<Table.Row> found = rows(result, measure, keys);
    assertEquals(1, found.size(), "rows of " + measure + " with " + Factors.of(keys));
    return found.getFirst();
  }

  private static List<Table.Row> rows(Result result, String measure, Object... keys) {
    Factors wanted = Factors.of(keys);
    return result.get(Table.class).rows().stream()
        .filter(
            row -> row.measure().equals(measure) && row.keys().only(wanted.names()).equals(wanted))
        .toList();
  }

  @SuppressWarnings("unchecked") // The kind is checked against the stage's own signature first.
  private static <S extends Record, I extends Data> Result runUntyped(
      Stage<S, I> stage, String settings, Data input) {
    assertTrue(
        Kinds.flow(stage).isSource() || Kinds.takenBy(stage).contains(input.getClass()),
        "the stage does not take " + Kinds.name(input.getClass()));
    return run(stage, settings, (I) input);
  }
}
