package org.nasion.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.provenance.Provenance;

class DesignTest {
  private static final Window EPOCH = new Window(0, 1);

  private static Trial trial(String source, double time, Object label, Object... factors) {
    return new Trial(
        0, 1, Factors.of(factors).with("condition", label), source, time, time, List.of(), "");
  }

  private static List<Trial> trials(int count, IntFunction<Trial> each) {
    return IntStream.range(0, count).mapToObj(each).toList();
  }

  private static DesignBuilder labelled(List<Trial> trials, Provenance provenance) {
    return Design.ofTrials(trials, EPOCH, provenance)
        .labelled(trials.stream().map(Trial::condition).toList());
  }

  private static Design design(int count, IntFunction<Trial> each) {
    return labelled(trials(count, each), Provenance.UNKNOWN).build();
  }

  private static List<Integer> randomLabels(int count, int oneIn, long seed) {
    List<Integer> labels =
        new ArrayList<>(IntStream.range(0, count).mapToObj(i -> i % oneIn == 0 ? 1 : 0).toList());
    Collections.shuffle(labels, new Random(seed));
    return labels;
  }

  @Test
  void peopleAreTheUnitsWhereTheLabelIsTheirs() {
    Design design = design(96, i -> trial("f" + i / 4, 2 * (i % 4), i / 48, "participant", i / 12));
    assertEquals("8 people", design.toString());
    assertEquals(24, design.count(Level.RUN));
    assertEquals(70, design.arrangements());
    int[] donors = design.shuffle(new Random(1));
    IntStream.range(0, 96).forEach(i -> assertEquals(donors[i / 12 * 12] / 12, donors[i] / 12));
  }

  @Test
  void runsOfOneClassAreExchangedInsideTheirPerson() {
    Design design = design(80, i -> trial("f" + i / 10, 2 * i, i / 10 % 2, "subject", i / 40));
    assertEquals("8 runs", design.toString());
    assertEquals(36, design.arrangements());
    int[] donors = design.shuffle(new Random(1));
    IntStream.range(0, 80).forEach(i -> assertEquals(i / 40, donors[i] / 40));
  }

  @Test
  void blocksStayWholeUnlessTheTrialsWereOnlySorted() {
    List<Trial> trials = trials(60, i -> trial("f", 2 * i, i / 10 % 2));
    assertEquals("6 blocks", labelled(trials, Provenance.UNKNOWN).build().toString());
    assertEquals(60, labelled(trials, Provenance.UNKNOWN).blocks(Blocks.NEVER).build().unitCount());
  }

  @Test
  void aTrialThatWasCutTwiceIsOneUnitThoughItsClassesAlternate() {
    for (double apart : new double[] {0.25, 1.5}) {
      assertEquals(
          14, design(28, i -> trial("f", i / 2 * 8 + i % 2 * apart, i / 2 % 2)).unitCount());
    }
  }

  @Test
  void aRapidRandomDesignKeepsItsTrials() {
    for (int oneIn : new int[] {2, 6}) {
      long kept =
          IntStream.range(0, 300)
              .filter(
                  seed -> {
                    List<Integer> labels = randomLabels(120, oneIn, seed);
                    return design(120, i -> trial("f", 0.2 * i, labels.get(i))).unitCount() == 120;
                  })
              .count();
      assertTrue(kept >= 291, kept + " of 300");
    }
  }

  @Test
  void copiesAreFoundByTheirFilesOrTheirValues() {
    List<Trial> trials = trials(20, i -> trial("f" + i / 10, 2 * (i % 10), i % 2));
    Provenance copied =
        Provenance.UNKNOWN.withOrigins(origin -> origin.withContents(Map.of("f0", "x", "f1", "x")));
    int[] paired = IntStream.range(0, 20).map(i -> i % 10).toArray();
    assertArrayEquals(paired, labelled(trials, copied).build().units());
    double[][] rows =
        Arrays.stream(paired).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    Design design = labelled(trials, Provenance.UNKNOWN).withValues(rows).build();
    assertArrayEquals(paired, design.units());
    double[] signs = design.signs(new Random(1));
    assertArrayEquals(Arrays.copyOf(signs, 10), Arrays.copyOfRange(signs, 10, 20));
    int[] drawn = design.resample(new Random(1));
    assertEquals(10, Arrays.stream(drawn).filter(i -> i % 2 == 0).count());
    assertEquals(10, Arrays.stream(drawn).filter(i -> i < 10).count());
  }

  @Test
  void tiedItemsWithDifferentLabelsAreOneGroupOfTwoUnits() {
    Design design =
        labelled(trials(8, i -> trial("f", 2 * i, i % 2)), Provenance.UNKNOWN)
            .together(List.of(0, 0, 1, 1, 2, 2, 3, 3))
            .build();
    assertEquals(8, design.unitCount());
    assertEquals(4, design.count(Level.RELATED));
  }

  @Test
  void nothingIsShuffledAcrossTheCallersStrata() {
    List<Trial> trials = trials(8, i -> trial("f", 2 * i, i % 2));
    assertFalse(
        labelled(trials, Provenance.UNKNOWN)
            .within(trials.stream().map(Trial::condition).toList())
            .build()
            .canShuffle());
  }

  @Test
  void rowsOfOnePersonAreOneUnitOfAPopulation() {
    List<Factors> rows =
        IntStream.range(0, 12).mapToObj(i -> Factors.of("patient", i / 3)).toList();
    assertEquals("4 people", Design.ofRows(rows, Provenance.UNKNOWN).byPeople().build().toString());
  }

  /** Wald and Wolfowitz's variance for two classes is 2nm(2nm - N) / (N^2 (N - 1)). */
  @Test
  void theRunsTestHasItsClosedForm() {
    Sequence sequence = Sequence.of(new int[] {0, 0, 0, 1, 1, 1, 1, 1, 1, 1});
    assertEquals(1 + 42 / 10.0 - 2, sequence.excess(), 1e-12);
    assertEquals(42.0 * 32 / 900, sequence.variance(), 1e-12);
  }
}
