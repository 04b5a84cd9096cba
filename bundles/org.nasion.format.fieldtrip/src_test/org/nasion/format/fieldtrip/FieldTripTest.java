package org.nasion.format.fieldtrip;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nasion.format.mat.MatFixtures.cell;
import static org.nasion.format.mat.MatFixtures.fields;
import static org.nasion.format.mat.MatFixtures.structure;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Trial;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.MatFixtures;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class FieldTripTest {
  private @TempDir Path folder;

  private final Map<String, MatValue> data =
      fields(
          "label", cell("Cz", "Pz"),
          "fsample", 100,
          "trial", cell(wave(0, 5), wave(1, 5)),
          "time", cell(times(-2, 5), times(-2, 5)),
          "trialinfo", new double[][] {{7, 0.45}, {4, Double.NaN}});

  /** A value is 100 times its trial, plus 10 times its channel, plus its sample. */
  private static double[][] wave(int trial, int length) {
    return IntStream.range(0, 2)
        .mapToObj(
            channel ->
                IntStream.range(0, length)
                    .mapToDouble(i -> 100 * trial + 10 * channel + i)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double[] times(int first, int length) {
    return IntStream.range(first, first + length).mapToDouble(i -> i / 100.0).toArray();
  }

  private static MatValue average(int number, int trials) {
    return structure(
        "label",
        cell("Cz", "Pz"),
        "time",
        times(-2, 5),
        "avg",
        wave(number, 5),
        "dof",
        new double[] {trials, trials},
        "dimord",
        "chan_time");
  }

  private Path write(Object... variables) {
    MatWriter.write(folder.resolve("a.mat"), fields(variables));
    return folder.resolve("a.mat");
  }

  private Path write() {
    return write("notes", "text", "EEG", new MatValue.Structure(data));
  }

  private static void assertTrials(Path file) throws IOException {
    FormatContract.check(new FieldTrip(), file);
    Recording recording = Readings.of(file);
    assertEquals(List.of("7@0.02", "4@0.07"), Readings.events(recording));
    assertEquals(Factors.of("trialinfo-2", "0.45"), recording.events().getFirst().attributes());
    assertArrayEquals(new float[] {4, 14, 100, 110}, recording.stream().read(4, 2).values());
    assertEquals(100, recording.rate());
    assertEquals(-0.02, recording.epochStart().orElseThrow(), 1e-12);
  }

  @Test
  void trialsReadTheSameHoweverTheyWereSaved() throws IOException {
    MatValue history = MatValue.EMPTY;
    for (int i = 0; i < 60; i++) {
      history = structure("previous", history);
    }
    data.put("cfg", history);
    assertTrials(write());
    assertTrials(
        MatFixtures.writeCompressed(
            folder.resolve("z.mat"), fields("data", new MatValue.Structure(data), "x", 1)));
    assertTrials(MatFixtures.writeCompressed(folder.resolve("fields.mat"), data));
    double[] stacked =
        IntStream.range(0, 20).mapToDouble(i -> 100 * (i % 2) + 10 * (i / 2 % 2) + i / 4).toArray();
    data.putAll(
        fields(
            "trial",
            MatValue.of(new int[] {2, 2, 5}, stacked),
            "time",
            times(-2, 5),
            "dimord",
            "rpt_chan_time",
            "fsample",
            512));
    assertTrials(write());
  }

  /** One of the files that make-7.3.py, beside this class, writes. */
  private Path version73(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(name))) {
      Files.copy(in, folder.resolve(name));
    }
    return folder.resolve(name);
  }

  @Test
  void version73GivesTheSameTrials() throws IOException {
    Path file = version73("trials-7.3.mat");
    assertTrials(file);
    Mutations.check(file, ReadOptions.NONE, 150);
  }

  @Test
  void complexTrialsInVersion73AreRefusedAsSuch() throws IOException {
    Readings.refusal(version73("complex-7.3.mat"), "no matrix of real numbers");
  }

  @Test
  void unitsAndTypesFollowTheHeaderByName() {
    data.put(
        "hdr",
        structure(
            "label",
            cell("Fz", "Pz", "Cz"),
            "chanunit",
            cell("uV", "uV", "mV"),
            "chantype",
            cell("eeg", "eog", "eeg")));
    Recording recording = Readings.of(write());
    assertArrayEquals(new float[] {4000, 14}, recording.stream().read(4, 1).values());
    assertEquals(ChannelType.EOG, recording.channels().get(1).type());
  }

  @Test
  void trialsOfDifferentLengthsKeepTheirOwnTimeZero() throws IOException {
    data.putAll(
        fields("trial", cell(wave(0, 5), wave(1, 8)), "time", cell(times(-2, 5), times(-4, 8))));
    Recording recording = FormatContract.check(new FieldTrip(), write());
    assertEquals(List.of("7@0.02", "4@0.09"), Readings.events(recording));
    assertEquals(List.of(0.05), recording.stream().timeline().boundaries());
  }

  @Test
  void oneLongTrialIsARecordingWithItsEvents() throws IOException {
    data.remove("trialinfo");
    data.putAll(
        fields(
            "trial",
            cell((Object) wave(0, 20_000)),
            "time",
            cell((Object) times(300, 20_000)),
            "sampleinfo",
            new double[] {301, 20_300}));
    MatValue events =
        MatValue.ofStructures(
            List.of(
                fields("type", "STATUS", "value", 5, "sample", 401),
                fields("type", "STATUS", "value", 6, "sample", 7)));
    Path file =
        MatFixtures.writeCompressed(
            folder.resolve("a.mat"), fields("raw", new MatValue.Structure(data), "event", events));
    Recording recording = FormatContract.check(new FieldTrip(), file);
    assertTrue(recording.epochStart().isEmpty());
    assertEquals(List.of("5@1"), Readings.events(recording));
    assertArrayEquals(new float[] {19_999, 20_009}, recording.stream().read(19_999, 1).values());
  }

  @Test
  void averagesAreLabelledByTheirVariablesAndKeepTheirCounts() throws IOException {
    Recording recording =
        FormatContract.check(
            new FieldTrip(), write("often", average(0, 120), "rare", average(1, 30)));
    assertEquals(List.of("often@0.02", "rare@0.07"), Readings.events(recording));
    assertEquals("30", recording.events().getLast().attributes().get(Trial.AVERAGED));
    assertArrayEquals(new float[] {100, 110}, recording.stream().read(5, 1).values());
  }

  @Test
  void whatIsAmbiguousOrOfAnotherKindIsRefusedByName() {
    Readings.refusal(
        write("raw", new MatValue.Structure(data), "erp", average(0, 9)),
        "erp",
        "raw",
        "file of its own");
    Readings.refusal(
        write("tf", structure("label", cell("Cz"), "freq", 10, "dimord", "chan_freq")),
        "FieldTrip",
        "tf holds spectra");
    data.put("topolabel", cell("Cz"));
    Readings.refusal(write(), "components", "ft_rejectcomponent");
  }

  @Test
  void damageIsAnswered() throws IOException {
    Mutations.check(write(), ReadOptions.NONE, 400);
    Mutations.check(write("a", average(0, 9), "b", average(1, 9)), ReadOptions.NONE, 200);
  }
}
