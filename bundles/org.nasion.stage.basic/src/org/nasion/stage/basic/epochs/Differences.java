package org.nasion.stage.basic.epochs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Selection;
import org.nasion.core.data.Wave;
import org.nasion.core.stage.Context;
import org.nasion.methods.erp.Averaging;

/** Difference waves between two levels of one factor, within each combination of the others. */
final class Differences {
  private Differences() {}

  static Averages add(
      Averages averages, Map<String, List<String>> differences, List<String> by, Context context) {
    List<Wave> waves = new ArrayList<>(averages.waves());
    List<String> factors = Stream.concat(Stream.of(Factors.CONDITION), by.stream()).toList();
    differences.forEach(
        (name, pair) -> {
          String factor = factorWith(waves, factors, pair.getFirst());
          if (!at(waves, factor, name).isEmpty()) {
            throw InputException.inSetting(
                "differences",
                "there is a " + factor + " " + name + " already; give the difference another name");
          }
          factorWith(waves, List.of(factor), pair.getLast());
          Map<Factors, Wave> first = at(waves, factor, pair.getFirst());
          Map<Factors, Wave> second = at(waves, factor, pair.getLast());
          Stream.concat(first.keySet().stream(), second.keySet().stream())
              .distinct()
              .forEach(
                  rest -> {
                    Wave from = first.get(rest);
                    Wave less = second.get(rest);
                    if (from == null || less == null) {
                      context.warn(
                          "the difference "
                              + name
                              + " lacks "
                              + rest
                              + ", which has no "
                              + (from == null ? pair.getFirst() : pair.getLast()));
                    } else {
                      waves.add(
                          difference(averages, from.factors().with(factor, name), from, less));
                    }
                  });
        });
    return averages.withWaves(waves);
  }

  private static String factorWith(List<Wave> waves, List<String> factors, String level) {
    return factors.stream()
        .filter(factor -> !at(waves, factor, level).isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                InputException.missing(
                    "condition or level",
                    level,
                    factors.stream()
                        .flatMap(factor -> waves.stream().map(wave -> wave.factors().get(factor)))
                        .distinct()
                        .toList()));
  }

  /** The waves of one level, by their other factors. */
  private static Map<Factors, Wave> at(List<Wave> waves, String factor, String level) {
    Selection wanted = new Selection(Map.of(factor, List.of(level)));
    Map<Factors, Wave> found = new LinkedHashMap<>();
    waves.stream()
        .filter(wave -> wanted.test(wave.factors()))
        .forEach(wave -> found.put(wave.factors().without(List.of(factor)), wave));
    return found;
  }

  private static Wave difference(Averages grid, Factors factors, Wave from, Wave less) {
    int count = Math.min(from.count(), less.count());
    if (!from.exists() || !less.exists()) {
      Wave absent = from.exists() ? less : from;
      return Averaging.missing(
          grid,
          factors,
          count,
          "it needs " + absent.factors().label() + ", where " + absent.missing());
    }
    Block fromError = from.error();
    Block lessError = less.error();
    return new Wave(
        factors,
        count,
        combined(from.mean(), less.mean(), (a, b) -> a - b),
        fromError == null || lessError == null
            ? null
            : combined(fromError, lessError, (a, b) -> Math.sqrt(a * a + b * b)),
        "");
  }

  private static Block combined(Block first, Block second, DoubleBinaryOperator rule) {
    Block result = first.copy();
    for (int i = 0; i < result.values().length; i++) {
      result.values()[i] = (float) rule.applyAsDouble(first.values()[i], second.values()[i]);
    }
    return result;
  }
}
