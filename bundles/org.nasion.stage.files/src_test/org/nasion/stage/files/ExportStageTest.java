package org.nasion.stage.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.format.PositionFiles;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.settings.Binder;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class ExportStageTest {
  private final Epochs epochs =
      Signals.epochs(
          StandardPositions.attach(Channels.of("Cz", "Pz"))
              .change(new int[] {1}, channel -> channel.withBad(true)),
          new TimeAxis(100, -10, 30),
          4,
          List.of("a", "b"),
          Signals::noise);
  private @TempDir Path folder;

  @Test
  void epochsAndPositionsAreWrittenAndLossesWarnedOf() {
    TestContext context = new TestContext().inFolder(folder);
    Result result =
        StageContract.check(new ExportStage(), "{as: set, positions: ced}", epochs, context);
    assertEquals(120, Stages.value(result, "samples"));
    assertEquals(
        List.of("a@0.1", "b@0.4", "a@0.7", "b@1"),
        Readings.events(Readings.of(folder.resolve("output.set"))));
    assertEquals(
        Set.of("Cz", "Pz"), PositionFiles.read(folder.resolve("output.ced")).positions().keySet());
    Readings.assertSays(context.warnings(), "written like the others: Pz");
  }

  @Test
  void averagesAreLabelledByTheirConditions() {
    Averages averages = Stages.run("average", "{}", epochs).get(Averages.class);
    Stages.run(new ExportStage(), "{as: .BDF}", averages, new TestContext().inFolder(folder));
    Recording back = Readings.of(folder.resolve("output.bdf"));
    assertEquals(List.of("a@0.1", "boundary@0.3", "b@0.4"), Readings.events(back));
    assertArrayEquals(
        averages.waves().getLast().mean().values(), back.stream().read(30, 30).values(), 1e-5f);
  }

  @Test
  void anUnknownFormatIsRefusedBeforeRunning() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () ->
                new ExportStage()
                    .describe(
                        Binder.bind(ExportStage.Settings.class, "{as: docx}"),
                        epochs,
                        new TestContext()));
    assertEquals("as", refusal.setting());
    Readings.assertSays(List.of(String.valueOf(refusal.getMessage())), ".edf");
  }
}
