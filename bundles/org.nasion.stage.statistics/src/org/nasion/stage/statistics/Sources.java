package org.nasion.stage.statistics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.nasion.core.data.Factors;

/** Finds the recordings or the averages behind a case: those that agree with its keys. */
final class Sources<T> {
  private final Function<T, Factors> labels;
  private final Map<Set<String>, List<T>> byNaming;

  /** For each naming and each part of it that a case has, the items by their levels. */
  private final Map<List<Set<String>>, Map<Factors, List<T>>> indices = new HashMap<>();

  Sources(List<T> items, Function<T, Factors> labels) {
    this.labels = labels;
    byNaming = Cases.group(items, item -> labels.apply(item).names());
  }

  List<T> of(Case one) {
    return one.sources().stream().flatMap(keys -> of(keys).stream()).toList();
  }

  List<T> of(Factors keys) {
    return byNaming.entrySet().stream()
        .flatMap(
            naming -> {
              Factors shared = keys.only(naming.getKey());
              return indices
                  .computeIfAbsent(
                      List.of(naming.getKey(), shared.names()),
                      _ ->
                          Cases.group(
                              naming.getValue(), item -> labels.apply(item).only(shared.names())))
                  .getOrDefault(shared, List.of())
                  .stream();
            })
        .toList();
  }
}
