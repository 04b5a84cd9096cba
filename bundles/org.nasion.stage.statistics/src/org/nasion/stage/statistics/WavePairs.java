package org.nasion.stage.statistics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Wave;

/** Matches each person's averages across the levels of a factor. */
final class WavePairs {
  private WavePairs() {}

  /**
   * The waves of each test: those that agree in every factor which varies within a person and a
   * level.
   */
  static Map<Factors, List<Wave>> tests(Averages averages, List<String> design) {
    Set<String> known =
        averages.labels().stream()
            .flatMap(label -> label.names().stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    design.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.missing("factor", name, known);
            });
    List<String> parting = Cases.parting(averages.labels(), design, List.of());
    return Cases.group(averages.waves(), wave -> wave.factors().only(parting));
  }

  /**
   * For each person who has every cell, a wave for each; the others are told to {@code lacking},
   * with the reason.
   */
  static Map<String, List<Wave>> complete(
      List<Wave> waves, String people, List<Factors> cells, BiConsumer<String, String> lacking) {
    Map<String, List<Wave>> complete = new LinkedHashMap<>();
    Cases.group(waves, wave -> wave.factors().get(people))
        .forEach(
            (person, own) -> {
              List<Wave> found = new ArrayList<>();
              for (Factors cell : cells) {
                Optional<Wave> wave =
                    own.stream()
                        .filter(each -> each.factors().only(cell.names()).equals(cell))
                        .findFirst();
                if (wave.filter(Wave::exists).isEmpty()) {
                  lacking.accept(
                      person,
                      "no average"
                          + (cell.names().isEmpty() ? "" : " for " + cell)
                          + wave.map(absent -> " (" + absent.missing() + ")").orElse(""));
                  return;
                }
                found.add(wave.get());
              }
              complete.put(person, found);
            });
    return complete;
  }
}
