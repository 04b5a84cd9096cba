package org.nasion.engine.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.provenance.Effect;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.provenance.Support;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;

class TrialSupportsTest {
  @Test
  void aTableOfEpochsRestsOnTheirTrialsAndStandardError() {
    Epochs epochs =
        Signals.epochs(
            Channels.of("Cz", "Pz"),
            new TimeAxis(100, 0, 100),
            200,
            List.of("a", "b"),
            i -> {
              Signals.Formula noise = Signals.noise(i);
              return (channel, time) ->
                  50 * time + (i % 2 == 0 ? 10 : 30) * noise.at(channel, time);
            });
    Result result =
        Result.of(new Table.Builder().add(Factors.of("condition", "a"), "peak", 1, "µV").build());
    assertEquals(List.of(), TrialSupports.added(Provenance.UNKNOWN, epochs, result).supports());
    Provenance aligned = Provenance.UNKNOWN.after("woody", List.of(new Effect.FittedToNoise()));
    List<Support> supports = TrialSupports.added(aligned, epochs, result).supports();
    assertEquals(List.of(100, 100), supports.stream().map(Support::trials).toList());
    assertEquals(1, supports.getFirst().noise(), 0.03);
    assertEquals(3, supports.getLast().noise(), 0.09);
  }
}
