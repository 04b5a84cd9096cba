package org.nasion.stage.statistics;

import java.util.List;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Wave;

/**
 * One person's value in one cell of the design.
 *
 * @param value NaN if it is missing, or if the case is a whole wave
 * @param sources the keys of the rows or waves that were averaged for it
 */
record Case(String person, Factors cell, double value, String note, List<Factors> sources) {
  static Case ofWave(Wave wave, String people, List<String> factors) {
    return new Case(
        wave.factors().get(people),
        wave.factors().only(factors),
        Double.NaN,
        "",
        List.of(wave.factors()));
  }

  Factors facts() {
    return sources.getFirst();
  }
}
