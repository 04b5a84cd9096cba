package org.nasion.core.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.nasion.core.Numbers;
import org.nasion.core.data.Window;
import org.nasion.core.settings.Quantity;

/** Holds the unit of length that an fNIRS probe states against the distances in it. */
public final class OptodeScale {
  private static final Map<String, Double> METRES = Map.of("mm", 1e-3, "cm", 1e-2, "m", 1.0);

  /** In m, as the next two: from a source to its detector. */
  private static final double USUAL = 0.03;

  private static final Window PLAUSIBLE = new Window(0.006, 0.1);

  /** Narrower, so that a schematic layout does not pass for a probe in another unit. */
  private static final Window CONVINCING = new Window(0.02, 0.05);

  private OptodeScale() {}

  /**
   * The length of the positions' unit in m. A stated unit holds, with a note if it is implausible;
   * the study then corrects it. Where none is stated, the distances decide.
   *
   * @param distance the usual one from a source to its detector, as stored
   */
  public static double metres(String stated, double distance, List<String> notes) {
    return metres(stated, distance, false, notes);
  }

  /**
   * As {@link #metres}, for a format whose old probes are in cm and have often been saved as mm
   * since. Convincing distances then overrule the name, with a note.
   */
  public static double likeliestMetres(String stated, double distance, List<String> notes) {
    return metres(stated, distance, true, notes);
  }

  private static double metres(
      String stated, double distance, boolean overrules, List<String> notes) {
    OptionalDouble named = new Quantity(1, stated.replaceFirst("^um$", "µm")).in("m");
    if (named.isPresent() && PLAUSIBLE.contains(distance * named.getAsDouble())) {
      return named.getAsDouble();
    }
    Map.Entry<String, Double> best =
        Collections.min(
            METRES.entrySet(),
            Comparator.comparingDouble(
                unit -> Math.abs(Math.log(distance * unit.getValue() / USUAL))));
    if (named.isPresent() && !(overrules && CONVINCING.contains(distance * best.getValue()))) {
      notes.add(
          "sources lie about "
              + Numbers.brief(1000 * distance * named.getAsDouble())
              + " mm from their detectors, which is implausible; the file's positions or their unit ("
              + stated
              + ") are probably wrong");
      return named.getAsDouble();
    }
    notes.add(
        (named.isPresent()
                ? "the probe's distances are implausible in " + stated
                : "the probe states no known unit of length")
            + "; "
            + best.getKey()
            + " is assumed, which puts sources about "
            + Numbers.brief(1000 * distance * best.getValue())
            + " mm from their detectors");
    return best.getValue();
  }
}
