package org.nasion.format.erplab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nasion.format.mat.MatFixtures.cell;
import static org.nasion.format.mat.MatFixtures.fields;
import static org.nasion.format.mat.MatFixtures.structure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Trial;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.MatFixtures;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class ErplabTest {
  private @TempDir Path folder;

  /** Four bins of five samples. Each value is its own index, but the third bin is all zeros. */
  private final Map<String, MatValue> set =
      fields(
          "datatype",
          "ERP",
          "srate",
          100,
          "xmin",
          -0.02,
          "times",
          new double[] {-20, -10, 0, 10, 20},
          "bindata",
          MatValue.of(
              new int[] {2, 5, 4},
              IntStream.range(0, 40).mapToDouble(i -> i / 10 == 2 ? 0 : i).toArray()),
          "bindescr",
          cell("Rare ", "Tone", "Tone", "Rare minus frequent"),
          "ntrials",
          structure(
              "rejected", new double[] {1, 2, 3, 0}, "accepted", new double[] {30, 120, 0, 0}),
          "chanlocs",
          MatValue.ofStructures(List.of(fields("labels", "Cz"), fields("labels", "VEOG"))));

  private Path write(String name) {
    MatWriter.write(folder.resolve(name), Map.of("ERP", new MatValue.Structure(set)));
    return folder.resolve(name);
  }

  @Test
  void eachBinKeepsItsLabelAndCount() throws IOException {
    Recording recording = FormatContract.check(new Erplab(), write("a.erp"));
    assertEquals(
        List.of("Rare@0.02", "Tone bin 2@0.07", "Tone bin 3@0.12", "Rare minus frequent@0.17"),
        Readings.events(recording));
    assertEquals(
        List.of("30", "120", "0", "1"),
        recording.events().stream().map(event -> event.attributes().get(Trial.AVERAGED)).toList());
    assertArrayEquals(new float[] {8, 9, 10, 11}, recording.stream().read(4, 2).values());
    assertEquals(ChannelType.EOG, recording.channels().get(1).type());
    assertEquals(-0.02, Readings.of(write("renamed.mat")).epochStart().orElseThrow(), 1e-12);
  }

  @Test
  void oneBinHasOnlyTwoDimensions() {
    set.putAll(
        fields(
            "bindata",
            new double[][] {{1, 2, 3, 4, 5}, {0, 0, 0, 0, 0}},
            "bindescr",
            cell("Rare")));
    assertEquals(List.of("Rare@0.02"), Readings.events(Readings.of(write("a.erp"))));
  }

  @Test
  void spectraAreRefused() {
    set.putAll(fields("datatype", "TFFT"));
    Readings.refusal(write("a.erp"), "a.erp", "TFFT", "no waves");
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(write("a.erp"), ReadOptions.NONE, 400);
    Mutations.check(
        MatFixtures.writeCompressed(
            folder.resolve("z.erp"), Map.of("ERP", new MatValue.Structure(set))),
        ReadOptions.NONE,
        100);
  }
}
