package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Table;
import org.nasion.core.run.RunRecord;
import org.nasion.engine.NullDesign.Modality;
import org.nasion.engine.NullDesign.Trait;

/** Each study makes a finding out of nothing, but only if it overrules the presumption. */
class DoubtedFindingsTest {
  private static final String EPOCHS =
      "epochs: {events: [\"yes\", \"no\"], window: [-1.5 s, 1 s], baseline: [-1.5 s, -1.2 s]}";

  @TempDir Path folder;

  @AfterEach
  void forget() {
    Cohort.forget();
  }

  private Cohort people(int count, Modality modality, Trait... traits) {
    NullDesign design = new NullDesign("", Set.of(traits), List.of(), List.of());
    return new Cohort(folder, 1).people(count, i -> design.record(modality, i, false, i, 0));
  }

  /** The test is a group step without its closing brace. */
  private static void assertWithheld(
      Cohort cohort, List<String> steps, String test, String presumption, String why) {
    RunRecord run =
        cohort.run(
            "recordings: \"{subject}.held\"\nsteps:\n  - "
                + String.join("\n  - ", steps)
                + "\ngroup:\n"
                + "  - %s, name: plain}\n".formatted(test)
                + "  - %s, name: overruled, overrule: [%s]}\n".formatted(test, presumption));
    Table.Row plain = Cohort.row(run, "plain", "p");
    assertTrue(plain.note().contains(why) && Double.isNaN(plain.value()), plain.toString());
    Table.Row overruled = Cohort.row(run, "overruled", "p");
    assertTrue(overruled.value() <= 0.05, overruled.toString());
  }

  private static String mean(String window) {
    return "measure: {name: means, kind: mean, channels: [Cz], window: " + window + "}";
  }

  @Test
  void aDriftThatAllPeopleShareIsNoPotential() {
    assertWithheld(
        people(24, Modality.eeg(16, 60, 3), Trait.DRIFT),
        List.of(EPOCHS, "average", mean("[0.5 s, 1 s]")),
        "one-sample-t: {input: means, where: {condition: \"yes\"}",
        "no-drift",
        "drift steadily");
  }

  @Test
  void aHighPassMakesNoEarlyWaveOfALateOne() {
    assertWithheld(
        people(8, Modality.eeg(16, 20, 3).testedAt(0.3, 0.8), Trait.LATER_RESPONSE),
        List.of("filter: {highpass: 1 Hz}", EPOCHS, "average", mean("[0.3 s, 0.5 s]")),
        "paired-t: {input: means",
        "undistorted",
        "false waves");
  }

  @Test
  void powerAfterTheEventIsNotFoundBeforeIt() {
    assertWithheld(
        people(8, Modality.eeg(32, 40, 3), Trait.LATER_RESPONSE),
        List.of(
            EPOCHS,
            "erd: {baseline: [-1.2 s, -0.7 s], bands: {mu: [8 Hz, 12 Hz]}}",
            mean("[-0.5 s, 0 s]")),
        "paired-t: {input: means",
        "time-order",
        "power spreads");
  }

  @Test
  void aNoisyBaselineIsNoRiseInPower() {
    assertWithheld(
        people(60, Modality.eeg(32, 6, 3)),
        List.of(
            EPOCHS,
            "erd: {baseline: [-1.2 s, -1.1 s], bands: {mu: [8 Hz, 12 Hz]}}",
            mean("[-0.5 s, 0.7 s]")),
        "one-sample-t: {input: means, where: {condition: \"yes\"}",
        "unbiased-measure",
        "baseline power");
  }

  @Test
  void feedbackIsNotDecodedFromTheWindowBeforeIt() {
    String test = "  - classify: {input: epochs, window: [0.1 s, 0.45 s], permutations: 0, name: ";
    RunRecord run =
        people(1, Modality.eeg(16, 100, 3).testedAt(0.3, 0.8), Trait.LATER_RESPONSE)
            .run(
                "recordings: \"{subject}.held\"\nsteps:\n  - filter: {highpass: 0.6 Hz}\n  - "
                    + EPOCHS
                    + "\n"
                    + test
                    + "plain}\n"
                    + test
                    + "overruled, overrule: [time-order]}\n");
    double plain = Cohort.row(run, "plain", "accuracy").value();
    double overruled = Cohort.row(run, "overruled", "accuracy").value();
    // Chance is 0.5, and its standard deviation for 100 trials 0.05.
    assertTrue(plain < 0.65 && overruled > 0.65, plain + " and " + overruled);
  }
}
