package org.nasion.format.homer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nasion.format.mat.MatFixtures.cell;
import static org.nasion.format.mat.MatFixtures.fields;
import static org.nasion.format.mat.MatFixtures.structure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.MatFixtures;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Readings;
import org.nasion.testkit.Signals;

class HomerTest {
  private @TempDir Path folder;

  private final Map<String, MatValue> probe =
      fields(
          "Lambda", new double[] {690, 830},
          "SrcPos", new double[] {0, 0, 0},
          "DetPos", new double[][] {{30, 0, 0}, {0, 8, 0}},
          "MeasList", new double[][] {{1, 1, 1, 1}, {1, 2, 1, 1}, {1, 1, 1, 2}},
          "MeasListAct", new double[] {1, 0, 1},
          "SpatialUnit", "mm");

  private final Map<String, MatValue> variables =
      fields(
          "d", columns(3, (row, column) -> 100 * column + row + 1),
          "t", IntStream.range(0, 10).mapToDouble(i -> 0.5 + i / 2.0).toArray(),
          "s",
              columns(
                  2,
                  (row, column) ->
                      column == 0 ? (row == 2 ? 1 : row == 9 ? -1 : 0) : row / 3 == 2 ? 1 : 0),
          "aux", columns(2, (row, column) -> row * column),
          "procResult", structure("dc", 1));

  private static double[][] columns(int count, IntBinaryOperator value) {
    return IntStream.range(0, 10)
        .mapToObj(
            row ->
                IntStream.range(0, count)
                    .mapToDouble(column -> value.applyAsInt(row, column))
                    .toArray())
        .toArray(double[][]::new);
  }

  private Path write() {
    variables.put("SD", new MatValue.Structure(probe));
    MatWriter.write(folder.resolve("a.nirs"), variables);
    return folder.resolve("a.nirs");
  }

  private static double distance(Recording recording) {
    return Objects.requireNonNull(recording.channels().get(0).optics()).distance();
  }

  @Test
  void lightStimuliAndExclusionsAreRead() throws IOException {
    variables.putAll(
        fields("CondNames", cell("tap"), "tIncMan", new double[] {1, 1, 1, 0, 0, 1, 1, 1, 1, 1}));
    for (Path file :
        List.of(write(), MatFixtures.writeCompressed(folder.resolve("renamed.mat"), variables))) {
      FormatContract.check(new Homer(), file);
      Recording recording = Readings.of(file);
      assertEquals(List.of("S1_D1 690", "S1_D2 690", "S1_D1 830"), recording.channels().names());
      assertArrayEquals(new float[] {5, 105, 205}, recording.stream().read(4, 1).values());
      assertArrayEquals(new float[] {0, 4}, recording.streams().get(1).read(4, 1).values());
      assertEquals(List.of("tap@1", "2@3"), Readings.events(recording));
      assertEquals(1.5, recording.events().getLast().duration());
      assertEquals(new Window(1.5, 2), recording.badStretches().getFirst().window());
      assertArrayEquals(new int[] {1}, recording.channels().where(Channel::bad));
      assertEquals(0.03, distance(recording), 1e-12);
      Readings.assertSays(recording.notes(), "1 trial that Homer has excluded");
    }
  }

  @Test
  void centimetresAreFoundWhetherTheyAreCalledNothingOrMillimetres() {
    probe.putAll(fields("DetPos", new double[][] {{3, 0, 0}, {0, 0.8, 0}}));
    assertEquals(0.03, distance(Readings.of(write())), 1e-12);
    Readings.assertSays(Readings.of(write()).notes(), "implausible in mm; cm is assumed");
    probe.putAll(fields("DetPos", new double[][] {{1, 0, 0}, {0, 1, 0}}));
    assertEquals(0.001, distance(Readings.of(write())), 1e-12);
    probe.putAll(fields("DetPos", new double[][] {{3, 0, 0}, {0, 0.8, 0}}));
    probe.remove("SpatialUnit");
    assertEquals(0.03, distance(Readings.of(write())), 1e-12);
  }

  @Test
  void aProbeOfAnotherRecordingIsRefused() {
    probe.putAll(fields("MeasList", new double[] {1, 1, 1, 1}));
    Readings.refusal(write(), "a.nirs", "MeasList", "3 columns");
  }

  @Test
  void aRealFileEqualsItsTwinInSnirf() {
    Recording ours = PublicData.recording("data/homer/neuro_run01.nirs");
    Recording twin = PublicData.recording("data/snirf/neuro_run01.snirf");
    assertEquals(twin.channels().names(), ours.channels().names());
    assertArrayEquals(Signals.samples(twin).values(), Signals.samples(ours).values());
    assertEquals(distance(twin), distance(ours), 1e-9);
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(write(), ReadOptions.NONE, 400);
    Mutations.check(MatFixtures.writeCompressed(write(), variables), ReadOptions.NONE, 100);
  }
}
