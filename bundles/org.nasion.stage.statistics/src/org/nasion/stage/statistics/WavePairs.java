package org.nasion.stage.statistics;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Wave;

/**
 * The people's averages for one test, at each of its two levels or against zero.
 *
 * @param cases who they are
 * @param isPaired true if the same people stand in the same order in both lists
 * @param second none for a test against zero
 */
record WavePairs(Cases cases, boolean isPaired, List<Wave> first, List<Wave> second) {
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
   * Pairs the waves if several people have both levels, and else takes the levels as groups.
   * Whoever lacks a wave is named.
   *
   * @param test has the test's keys, and no cases yet
   * @param levels none for a test against zero
   */
  static WavePairs of(
      Cases test,
      List<Wave> waves,
      String between,
      List<String> levels,
      Predicate<Wave> hasValues,
      Findings findings) {
    List<String> factors = levels.isEmpty() ? List.of() : List.of(between);
    List<Factors> cells =
        levels.isEmpty()
            ? List.of(Factors.NONE)
            : levels.stream().map(level -> Factors.of(between, level)).toList();
    List<Wave> compared =
        waves.stream().filter(wave -> cells.contains(wave.factors().only(factors))).toList();
    List<Case> all =
        compared.stream().map(wave -> Case.ofWave(wave, test.factor(), factors)).toList();
    long people = all.stream().map(Case::person).distinct().count();
    long twice = all.size() - people;
    boolean isPaired = twice > 1 && (twice == people || !Persons.areNumberedAfresh(all, factors));
    List<Wave> kept = new ArrayList<>();
    for (List<Wave> own :
        Cases.group(
                isPaired ? waves : compared,
                wave ->
                    wave.factors()
                        .only(isPaired ? List.of() : factors)
                        .with("", wave.factors().get(test.factor())))
            .values()) {
      List<Factors> needed = isPaired ? cells : List.of(own.getFirst().factors().only(factors));
      Optional<String> lack =
          needed.stream().flatMap(cell -> lack(own, cell, hasValues).stream()).findFirst();
      lack.ifPresentOrElse(
          why -> findings.drop(test, own.getFirst().factors().get(test.factor()), why),
          () ->
              own.stream()
                  .filter(wave -> cells.contains(wave.factors().only(factors)))
                  .forEach(kept::add));
    }
    Map<Factors, List<Wave>> byCell = Cases.group(kept, wave -> wave.factors().only(factors));
    return new WavePairs(
        test.with(
            test.keys(),
            kept.stream().map(wave -> Case.ofWave(wave, test.factor(), factors)).toList()),
        isPaired,
        byCell.getOrDefault(cells.getFirst(), List.of()),
        levels.isEmpty() ? List.of() : byCell.getOrDefault(cells.getLast(), List.of()));
  }

  private static Optional<String> lack(List<Wave> own, Factors cell, Predicate<Wave> hasValues) {
    Optional<Wave> wave =
        own.stream().filter(each -> each.factors().only(cell.names()).equals(cell)).findFirst();
    return wave.filter(Wave::exists).filter(hasValues).isPresent()
        ? Optional.empty()
        : Optional.of(
            "no average"
                + (cell.names().isEmpty() ? "" : " for " + cell)
                + wave.map(
                        absent ->
                            absent.exists()
                                ? " at the tested channels"
                                : " (" + absent.missing() + ")")
                    .orElse(""));
  }
}
