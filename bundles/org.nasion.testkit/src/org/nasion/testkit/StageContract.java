package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.data.Data;
import org.nasion.core.data.Signal;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.extension.About;
import org.nasion.core.settings.Binder;
import org.nasion.core.settings.Declaration;
import org.nasion.core.stage.Kinds;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** What every stage must pass. Each stage's test calls it with settings and data that work. */
public final class StageContract {
  private StageContract() {}

  public static <S extends Record, I extends Data> Result check(
      Stage<S, I> stage, String settings, I input) {
    return check(stage, settings, input, new TestContext());
  }

  /**
   * Asserts that the stage is declared in full, gives what it declares and describes, leaves its
   * input alone, and gives the same whatever the order of its tasks. Gives its result.
   */
  public static <S extends Record, I extends Data> Result check(
      Stage<S, I> stage, String settings, I input, TestContext context) {
    checkDeclaration(stage);
    S bound = Binder.bind(stage.settingsType(), settings);
    long before = Digests.of(input);
    Result outline = stage.describe(bound, input, context);
    Result again = stage.run(bound, input, context.backwards(true));
    context.forgetWarnings();
    Result result = stage.run(bound, input, context.backwards(false));
    assertEquals(
        Set.copyOf(Kinds.givenBy(stage, input.getClass())),
        result.data().stream().map(Data::getClass).collect(Collectors.toSet()),
        "the kinds in @Flow and in the result");
    for (Data data : result.data()) {
      assertEquals(
          Digests.of(data),
          Digests.of(again.get(data.getClass())),
          "a second run gave other " + Kinds.name(data.getClass()));
      outline.find(data.getClass()).ifPresent(described -> checkOutline(described, data));
    }
    assertEquals(before, Digests.of(input), "the stage changed its input");
    result.find(Table.class).ifPresent(StageContract::checkTable);
    return result;
  }

  /** Asserts that its summary, help, defaults and example are there and work. */
  public static void checkDeclaration(Stage<?, ?> stage) {
    About about = stage.getClass().getAnnotation(About.class);
    assertTrue(
        about != null && !about.summary().isBlank(),
        stage.getClass().getName() + " needs @About with a summary");
    assertTrue(
        Kinds.flow(stage).isSource() || !Kinds.takenBy(stage).isEmpty(),
        "the stage takes no kind of data");
    for (Declaration setting : Declaration.of(stage.settingsType())) {
      assertFalse(setting.setting().help().isBlank(), setting.name() + " needs help");
      assertFalse(
          Set.of("name", "input", "stream", "when", "enabled").contains(setting.name()),
          setting.name() + " is a key of every step, so no setting may have that name");
    }
    Binder.bind(stage.settingsType(), Objects.requireNonNull(about).example());
  }

  private static void checkOutline(Data described, Data actual) {
    if (described instanceof Signal outline && actual instanceof Signal signal) {
      assertEquals(
          outline.channels().names(), signal.channels().names(), "described and actual channels");
      assertEquals(outline.rate(), signal.rate(), "described and actual rate");
    }
    if (described instanceof TimeLocked outline && actual instanceof TimeLocked waves) {
      assertEquals(outline.times(), waves.times(), "described and actual times");
    }
  }

  private static void checkTable(Table table) {
    for (Table.Row row : table.rows()) {
      assertTrue(
          Double.isFinite(row.value()) || !row.note().isBlank(),
          "a missing value gives no reason: " + row);
      assertTrue(
          Collections.disjoint(row.keys().names(), Table.VALUE_COLUMNS),
          "a key has the name of a value column: " + row);
    }
  }
}
