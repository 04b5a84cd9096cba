package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.run.RunRecord;

/** Studies whose steps come in an order that would give a wrong number. */
class CarelessOrderTest {
  @TempDir Path folder;

  private Cohort haemoglobin() {
    Cohort cohort = new Cohort(folder, 1);
    Recording noise = cohort.trials("A B", cohort.shuffled(8), 25, 1, Cohort.Response.NONE);
    Channels channels =
        new Channels(
            Stream.of("S1_D1 hbo", "S2_D2 hbo")
                .map(name -> Channel.of(name, ChannelType.HBO, Channel.MICROMOLAR))
                .toList());
    return cohort.add("s1", noise.withChannels(channels));
  }

  @Test
  void aLinearModelGoesBackBehindAZeroPhaseFilterAndWithholdsAfterACausalOne() {
    Cohort cohort = haemoglobin();
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n  - filter: {lowpass: 0.2 Hz, %s}\n  - nirs-glm: {name: glm, events: [a], duration: 5 s, memory: 1 s}\n";
    assertEquals(
        cohort.run(study.formatted("enabled: false")).tables(),
        cohort.run(study.formatted("phase: zero")).tables());
    RunRecord causal = cohort.run(study.formatted("phase: causal"));
    assertTrue(Double.isFinite(Cohort.row(causal, "glm", "beta", "channel", "S1_D1 hbo").value()));
    assertTrue(
        Cohort.row(causal, "glm", "p-holm", "channel", "S1_D1 hbo")
            .note()
            .startsWith("withheld, since the signal was filtered"));
  }

  @Test
  void noStageMeasuresABadChannel() {
    RunRecord run =
        haemoglobin()
            .run(
                "recordings: \"{subject}.held\"\nsteps:\n  - channels: {bad: [S1_D1 hbo]}\n  - spectrum: {name: power, channels: all, densities: false, bands: {slow: [1 Hz, 4 Hz]}}\n");
    assertTrue(Double.isNaN(Cohort.row(run, "power", "power", "channel", "S1_D1 hbo").value()));
    assertTrue(Cohort.row(run, "power", "power", "channel", "S2_D2 hbo").value() > 0);
  }

  @Test
  void aBaselineNearTheEdgeMakesNoChangeOfPower() {
    Cohort cohort = new Cohort(folder, 2);
    cohort.people(
        1,
        _ ->
            cohort.trials(
                "Cz", cohort.shuffled(40), 0.01, (_, _, time) -> Math.sin(2 * Math.PI * 8 * time)));
    String study =
        "recordings: \"{subject}.held\"\nsteps:\n  - epochs: {events: [a], window: [-0.5 s, 0.9 s]}\n  - morlet: {frequencies: [8 Hz, 8 Hz], baseline: [-0.5 s, %s]}\n"
            + "  - measure: {name: middle, window: [0.2 s, 0.4 s]}\n  - measure: {name: end, input: morlet, window: [0.8 s, 0.9 s]}\n";
    RunRecord run = cohort.run(study.formatted("-0.1 s"));
    assertEquals(0, Cohort.row(run, "middle", "mean").value(), 0.03);
    assertTrue(Double.isNaN(Cohort.row(run, "end", "mean").value()));
    assertTrue(
        cohort
            .lab
            .problems(study.formatted("-0.4 s"))
            .getFirst()
            .contains("of an end of the epoch"));
  }
}
