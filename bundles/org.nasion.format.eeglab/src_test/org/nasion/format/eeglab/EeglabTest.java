package org.nasion.format.eeglab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.History;
import org.nasion.core.data.Model;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.format.hdf5.Hdf5Writer;
import org.nasion.format.mat.MatFixtures;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class EeglabTest {
  private static final double[][] DATA = {{1, 2, 3, 4, 5, 6}, {10, 20, 30, 40, 50, 60}};

  private final Map<String, MatValue> set =
      new TreeMap<>(
          Map.of(
              "data",
              MatValue.ofRows(DATA),
              "srate",
              MatValue.of(10),
              "nbchan",
              MatValue.of(2),
              "pnts",
              MatValue.of(6),
              "trials",
              MatValue.of(1),
              "xmin",
              MatValue.of(0),
              "chanlocs",
              MatValue.ofStructures(
                  List.of(
                      Map.of(
                          "labels",
                          new MatValue.Text("R1"),
                          "theta",
                          MatValue.of(-90),
                          "radius",
                          MatValue.of(0.25)),
                      Map.of(
                          "labels", new MatValue.Text("X1"), "type", new MatValue.Text("eog"))))));
  private @TempDir Path folder;

  private Path write() {
    MatWriter.write(folder.resolve("a.set"), set);
    return folder.resolve("a.set");
  }

  private static Map<String, MatValue> event(MatValue type, double latency) {
    return Map.of("type", type, "latency", MatValue.of(latency), "duration", MatValue.EMPTY);
  }

  /** As MATLAB saves it by default: one variable, compressed. */
  private Path writeCompressed() throws IOException {
    Path file = folder.resolve("z.set");
    MatFixtures.writeCompressed(file, Map.of("EEG", new MatValue.Structure(set)));
    return file;
  }

  @Test
  void everyLayoutGivesTheSameRecording() throws IOException {
    for (int length : new int[] {6, 9000}) {
      double[][] rows = {
        IntStream.range(0, length).asDoubleStream().toArray(),
        IntStream.range(0, length).mapToDouble(i -> -i - 1).toArray()
      };
      set.putAll(Map.of("data", MatValue.ofRows(rows), "pnts", MatValue.of(length)));
      for (Path file : List.of(write(), writeCompressed())) {
        Recording recording = FormatContract.check(new Eeglab(), file);
        assertArrayEquals(rows, Signals.samples(recording).toChannels());
        assertEquals(ChannelType.EOG, recording.channels().get(1).type());
        assertEquals(
            0,
            StandardPositions.of("C3")
                .orElseThrow()
                .distance(Objects.requireNonNull(recording.channels().get(0).position())),
            1e-9);
        assertNull(recording.channels().get(1).position());
      }
    }
  }

  /** An HDF5 file after a block of 512 bytes, with each array's dimensions reversed. */
  private Path writeVersion73(String prefix) throws IOException {
    Path file = folder.resolve("h.set");
    Hdf5Writer writer = new Hdf5Writer();
    writer.put(
        prefix + "data",
        IntStream.range(0, 6)
            .mapToObj(i -> new double[] {DATA[0][i], DATA[1][i]})
            .toArray(double[][]::new));
    Map.of("srate", 10, "nbchan", 2, "pnts", 6, "trials", 1, "xmin", 0)
        .forEach((name, value) -> writer.put(prefix + name, new double[][] {{value}}));
    writer.write(file);
    ByteBuffer hdf5 = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    // The superblock states where it lies, and ends in a checksum.
    hdf5.putLong(12, 512).putInt(44, ChecksumUtils.checksum(Arrays.copyOf(hdf5.array(), 44)));
    return Files.write(
        file,
        ByteBuffer.allocate(512 + hdf5.capacity())
            .put(
                "%-124s\0\2IM".formatted("MATLAB 7.3 MAT-file").getBytes(StandardCharsets.US_ASCII))
            .put(512, hdf5.array())
            .array());
  }

  @Test
  void version73GivesTheSameAndItsDamageIsAnswered() throws IOException {
    for (String prefix : List.of("", "EEG/")) {
      Recording recording = FormatContract.check(new Eeglab(), writeVersion73(prefix));
      assertArrayEquals(DATA, Signals.samples(recording).toChannels());
      assertEquals(10, recording.rate());
    }
    Mutations.check(folder.resolve("h.set"), ReadOptions.NONE, 150);
  }

  @Test
  void aRenamedDataFileIsFoundAndACutOneNoted() throws IOException {
    new Eeglab().write(Readings.of(write()), folder.resolve("old.set"));
    Path file = Files.move(folder.resolve("old.set"), folder.resolve("new.set"));
    Path data = Files.move(folder.resolve("old.fdt"), folder.resolve("new.fdt"));
    assertArrayEquals(DATA, Signals.samples(Readings.of(file)).toChannels());
    Readings.assertSays(Readings.of(data).notes(), "there is no old.fdt");
    Readings.cut(data, 20);
    Readings.assertSays(Readings.of(file).notes(), "2 of its 6 samples");
    Files.write(data, new byte[400]);
    Readings.refusal(file, "belongs to another set");
    Files.delete(data);
    Readings.refusal(file, "old.fdt is missing");
  }

  @Test
  void latenciesKeepTheirFractionsAndBothCodesAreBoundaries() {
    MatValue go = new MatValue.Text("go");
    set.put(
        "event",
        MatValue.ofStructures(
            List.of(
                event(go, 1),
                event(MatValue.of(7), 2.25),
                event(new MatValue.Text("boundary"), 2.5),
                event(MatValue.of(-99), 4.5),
                event(go, Double.NaN),
                event(go, -3),
                Map.of(
                    "type",
                    go,
                    "latency",
                    MatValue.of(6),
                    "duration",
                    MatValue.of(3),
                    "value",
                    MatValue.of(2)))));
    Recording recording = Readings.of(write());
    assertEquals(
        List.of("go@0", "7@0.125", "boundary@0.15", "-99@0.35", "go@0.5"),
        Readings.events(recording));
    assertEquals(List.of(0.2, 0.4), recording.stream().timeline().boundaries());
    assertEquals(
        new Event(0.5, 0.3, "go", Factors.of("event-value", "2")), recording.events().getLast());
    Readings.assertSays(recording.notes(), "2 events");
  }

  @Test
  void weightsThatAreNotSquareAreReadAndWrittenWhileTheyFit() throws IOException {
    set.putAll(
        Map.of(
            "icaweights",
            MatValue.ofRows(new double[][] {{1, 2}}),
            "icasphere",
            MatValue.ofRows(new double[][] {{3, 0}, {0, 2}})));
    Recording recording = Readings.of(write());
    Model ica =
        RoundTrips.check(recording, folder.resolve("again.set"), 0).attachment("ica").orElseThrow();
    assertArrayEquals(new double[][] {{3, 4}}, ica.matrix("unmixing"));
    assertEquals(0.16, ica.matrix("mixing")[1][0], 1e-12);
    assertEquals(List.of("R1", "X1"), ica.lines("channels"));
    Readings.assertSays(
        new Eeglab()
            .write(
                recording.withHistory(History.AS_RECORDED.withReference("average")),
                folder.resolve("b.set")),
        "left out: the ICA weights");
  }

  @Test
  void epochsComeBackWithTheirConditionsAndFactors() {
    Epochs plain =
        Signals.epochs(
            Channels.of("Cz", "Pz"),
            new TimeAxis(100, -2, 5),
            2,
            List.of("left", "right"),
            Signals::noise);
    Epochs epochs =
        plain.withTrials(
            plain.all().stream()
                .map(
                    trial ->
                        trial
                            .withFactors(trial.factors().with("run", "04"))
                            .withNearby(List.of(Event.of(0, "S 1"), Event.of(0.01, "rt"))))
                .toList());
    new Eeglab().write(epochs, folder.resolve("e.set"));
    Recording back = Readings.of(folder.resolve("e.set"));
    assertEquals(OptionalDouble.of(-0.02), back.epochStart());
    assertEquals(List.of("left@0.02", "rt@0.03", "right@0.07", "rt@0.08"), Readings.events(back));
    assertEquals("04", back.events().getFirst().attributes().get("run"));
    assertArrayEquals(
        epochs.read(epochs.all().getLast()).values(), back.stream().read(5, 5).values());
  }

  @Test
  void otherMatlabFilesAreRefusedByName() throws IOException {
    Readings.cut(write(), 300);
    Readings.refusal(folder.resolve("a.set"), "a.set", "cut off");
    set.remove("srate");
    Readings.refusal(write(), "no whole EEGLAB data set");
  }

  @Test
  void seededRecordingsComeBackAndDamagedOnesAreAnswered() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r.set"), 0);
    }
    Mutations.check(folder.resolve("r.set"), ReadOptions.NONE, 60);
    Mutations.check(write(), ReadOptions.NONE, 300);
    Mutations.check(writeCompressed(), ReadOptions.NONE, 100);
  }

  @Test
  void flaggedEpochsAreBadStretches() {
    set.putAll(Map.of("pnts", MatValue.of(2), "trials", MatValue.of(3)));
    set.put(
        "reject",
        new MatValue.Structure(
            Map.of(
                "rejmanual",
                MatValue.ofRows(new double[][] {{0, 1, 0}}),
                "rejmanualcol",
                MatValue.ofRows(new double[][] {{1, 1, 0.8}}),
                "rejjp",
                MatValue.EMPTY)));
    assertEquals(
        List.of(new BadStretch(new Window(0.2, 0.3), "flagged in EEG.reject.rejmanual")),
        Readings.of(write()).badStretches());
  }

  @Test
  void anEventsFieldMayHoldSeveralValues() {
    Map<String, MatValue> event = new TreeMap<>(event(new MatValue.Text("tone"), 2));
    event.put("bini", MatValue.ofRows(new double[][] {{1, 3}}));
    event.put(
        "tags",
        new MatValue.Items(List.of(new MatValue.Text("rare"), new MatValue.Text("left")), false));
    event.put("code", new MatValue.Text("target"));
    set.put("event", new MatValue.Structure(event));
    assertEquals(
        Map.of("bini", "1;3", "code", "target", "tags", "rare;left"),
        Readings.of(write()).events().getFirst().attributes().levels());
  }

  @Test
  void continuousDataThatBeginBeforeZeroAreNoEpoch() {
    set.put("xmin", MatValue.of(-1));
    set.put("event", new MatValue.Structure(event(new MatValue.Text("boundary"), 3.5)));
    Recording recording = Readings.of(write());
    assertEquals(List.of(0.3), recording.stream().timeline().boundaries());
    assertTrue(recording.epochStart().isEmpty());
  }
}
