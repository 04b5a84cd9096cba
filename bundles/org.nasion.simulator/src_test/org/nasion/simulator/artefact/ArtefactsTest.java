package org.nasion.simulator.artefact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;

class ArtefactsTest {
  private static final Channels CHANNELS =
      Montage.of("Fp1", "Fz", "Pz", "F7", "F8", "VEOG", "HEOG", "ECG");

  @Test
  void eyesAreSeenWhereTheyShouldBe() {
    double[] blink = ArtefactMaps.blink(CHANNELS);
    assertEquals(1, blink[0], 0.02);
    assertTrue(blink[5] > 1 && blink[1] < 0.5 && blink[1] > 3 * Math.abs(blink[2]));
    double[] sideways = ArtefactMaps.horizontal(CHANNELS);
    assertEquals(1, sideways[6], 1e-12);
    assertEquals(-sideways[3], sideways[4], 1e-3);
    assertTrue(sideways[4] > 0.1);
    assertEquals(1, ArtefactMaps.vertical(CHANNELS)[5], 1e-12);
  }

  @Test
  void popDecaysAndDeadChannelIsEmpty() {
    Simulation simulation = new Simulation(CHANNELS, 100, 45, 1);
    new Artefacts(simulation).eyeRun().pops("Pz", 200, 2).disconnect("Fp1", 0);
    assertEquals(200 / Math.E, simulation.samples().get(2, 250), 1e-3);
    assertArrayEquals(new double[4500], simulation.samples().channel(0), 0.0);
    assertEquals(
        List.of("1", "2", "3", "4"),
        simulation.recording().events().stream().map(Event::label).toList());
  }
}
