package org.nasion.format.snirf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.hdf5.Hdf5;
import org.nasion.format.hdf5.Hdf5Writer;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class SnirfTest {
  private static final String DATA = "nirs/data1/";

  private final Map<String, Object> datasets =
      new HashMap<>(
          Map.of(
              "nirs/metaDataTags/TimeUnit",
              "s",
              "nirs/metaDataTags/LengthUnit",
              new String[] {"cm"},
              "nirs/probe/wavelengths",
              new double[] {760, 850},
              "nirs/probe/sourcePos2D",
              new double[][] {{0, 0}},
              "nirs/probe/detectorPos2D",
              IntStream.range(0, 11)
                  .mapToObj(i -> new double[] {3 * Math.cos(i), 3 * Math.sin(i)})
                  .toArray(double[][]::new),
              DATA + "time",
              new double[] {10, 10.5, 11, 11.5},
              DATA + "dataTimeSeries",
              IntStream.range(0, 4)
                  .mapToObj(
                      row -> IntStream.rangeClosed(1, 11).mapToDouble(i -> 100 * row + i).toArray())
                  .toArray(double[][]::new),
              "nirs/stim1/name",
              "tap",
              "nirs/stim1/data",
              new double[][] {{11, 0.5, 1}},
              "nirs/stim2/name",
              "never"));
  private @TempDir Path folder;

  private Path write() {
    Hdf5Writer out = new Hdf5Writer();
    for (int i = 1; i <= 11 && !datasets.containsKey(DATA + "measurementLists/sourceIndex"); i++) {
      String group = DATA + "measurementList" + i + "/";
      Map.of(
              "sourceIndex",
              1,
              "detectorIndex",
              new long[] {i},
              "wavelengthIndex",
              2.0,
              "dataType",
              1)
          .forEach((name, value) -> out.put(group + name, value));
    }
    new TreeMap<>(datasets).forEach(out::put);
    out.write(folder.resolve("a.snirf"));
    return folder.resolve("a.snirf");
  }

  private static double distance(Recording recording) {
    return Objects.requireNonNull(recording.channels().get(0).optics()).distance();
  }

  @Test
  void groupsAreOrderedByNumberAndTimesCountFromTheFirstSample() throws IOException {
    Recording recording = FormatContract.check(new Snirf(), write());
    assertEquals(
        List.of("S1_D2 850", "S1_D10 850"), recording.channels().subset(new int[] {1, 9}).names());
    assertEquals(110, Signals.samples(recording).get(9, 1));
    assertEquals(List.of(new Event(1, 0.5, "tap", Factors.NONE)), recording.events());
    assertEquals(0.03, distance(recording), 1e-12);
    assertEquals(2, recording.rate());
    assertEquals(List.of(), recording.notes());
  }

  @Test
  void timeMayBeAStartAndAStepInMilliseconds() {
    datasets.putAll(
        Map.of(
            DATA + "time",
            new double[] {0, 128},
            "nirs/metaDataTags/TimeUnit",
            "ms",
            "nirs/stim1/data",
            new double[] {256, 100, 1}));
    Recording recording = Readings.of(write());
    assertEquals(7.8125, recording.rate());
    assertEquals(List.of("tap@0.256"), Readings.events(recording));
  }

  @Test
  void aJumpIsABoundaryAndTimesThatDoNotFitAreRefused() {
    datasets.put(DATA + "time", new double[] {0, 0.5, 1, 20});
    assertEquals(List.of(20.0), Readings.of(write()).stream().timeline().boundaries());
    datasets.put(DATA + "time", new double[] {0, 1, 2});
    Readings.refusal(write(), "a.snirf", "not as many");
  }

  @Test
  void aDoubtfulUnitOfLengthIsFlaggedAndAMissingOneInferred() {
    datasets.put("nirs/metaDataTags/LengthUnit", "mm");
    // Studies correct such a file with distance-scale, which must not come on top of a guess.
    assertEquals(0.003, distance(Readings.of(write())), 1e-12);
    Readings.assertSays(Readings.of(write()).notes(), "about 3 mm", "implausible");
    datasets.remove("nirs/metaDataTags/LengthUnit");
    assertEquals(0.03, distance(Readings.of(write())), 1e-12);
  }

  @Test
  void aConditionStoredTwiceCountsOnceAndAnEmptyOneNever() {
    datasets.putAll(
        Map.of(
            "nirs/stim2/data",
            new double[] {0},
            "nirs/stim01/name",
            "tap",
            "nirs/stim01/data",
            new double[][] {{11, 0.5, 1}}));
    assertEquals(List.of("tap@1"), Readings.events(Readings.of(write())));
  }

  @Test
  void concentrationsInListsOfVersion11BecomeMicromolar() {
    String lists = DATA + "measurementLists/";
    datasets.putAll(
        Map.of(
            lists + "sourceIndex",
            new int[] {1, 1},
            lists + "detectorIndex",
            new int[] {2, 2},
            lists + "dataType",
            new int[] {99_999, 99_999},
            lists + "dataTypeLabel",
            new String[] {"HbO", "HbR"},
            lists + "dataUnit",
            new String[] {"mmol/L", ""},
            DATA + "dataTimeSeries",
            new double[][] {{1, 2, 3, 4}, {1e-6, 2e-6, 3e-6, 4e-6}}));
    Recording recording = Readings.of(write());
    assertEquals(List.of("S1_D2 hbo", "S1_D2 hbr"), recording.channels().names());
    assertArrayEquals(new float[] {2000, 2}, recording.stream().read(1, 1).values(), 1e-6f);
    Readings.assertSays(recording.notes(), "M is assumed");
  }

  @Test
  void seededRecordingsComeBackWithTheirOtherStreams() throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Recording eeg = RoundTrips.seeded(seed);
      ChannelType type =
          List.of(ChannelType.LIGHT, ChannelType.OPTICAL_DENSITY, ChannelType.HBO).get(seed % 3);
      boolean hbo = type == ChannelType.HBO;
      Channels optical =
          new Channels(
              IntStream.rangeClosed(2, eeg.channels().size() + 1)
                  .mapToObj(
                      i ->
                          Channel.of(
                                  "S2_D" + i + (hbo ? " hbo" : " 760"),
                                  type,
                                  hbo ? Channel.MICROMOLAR : "")
                              .withOptics(
                                  new Optics(
                                      2,
                                      i,
                                      hbo ? Double.NaN : 760,
                                      new Position(0, 0.01, 0),
                                      new Position(0.03, 0.01, 0.001 * i))))
                  .toList());
      SignalStream pulse =
          SignalStream.of(
              "AUX",
              Channels.of("ECG"),
              Timeline.regular(50, 3),
              Samples.of(Block.ofChannels(new double[] {1, 2, 3})));
      Recording nirs = eeg.withChannels(optical);
      Recording back =
          RoundTrips.check(
              nirs.withStreams(List.of(nirs.stream(), pulse)), folder.resolve("r.snirf"), 0);
      assertEquals(optical, back.channels());
      assertEquals(pulse.channels(), back.streams().getLast().channels());
      assertArrayEquals(new float[] {1, 2, 3}, back.streams().getLast().read(0, 3).values());
    }
    assertThrows(
        InputException.class,
        () -> new Snirf().write(RoundTrips.seeded(1), folder.resolve("eeg.snirf")));
  }

  @Test
  void damagedFilesAreAnswered() throws IOException {
    Mutations.check(write(), ReadOptions.NONE, 200);
    Readings.cut(write(), 100);
    Readings.refusal(folder.resolve("a.snirf"), "a.snirf");
  }

  @Test
  void landmarksBringADigitisersAxesIntoTheHeadsFrame() {
    String probe = "nirs/probe/";
    // The nose lies along x, the left ear along y, and the origin 100 below the ears.
    datasets.put(probe + "landmarkLabels", new String[] {"LPA", "Nasion", "RPA"});
    datasets.put(
        probe + "landmarkPos3D",
        new double[][] {{90, 0, 100, 2}, {0, 80, 100, 1}, {0, -80, 100, 3}});
    datasets.put(probe + "sourcePos3D", new double[][] {{10, 50, 170}});
    datasets.put(probe + "detectorPos3D", new double[][] {{40, 50, 170}});
    datasets.put("nirs/metaDataTags/LengthUnit", "mm");
    Position source =
        Objects.requireNonNull(Readings.of(write()).channels().get(0).optics()).sourceAt();
    assertEquals(0, source.distance(new Position(-0.05, 0.01, 0.07)), 1e-9);
  }

  @Test
  void stimuliAreInSecondsWhateverTheUnitOfTime() {
    datasets.putAll(
        Map.of("nirs/metaDataTags/TimeUnit", "ms", DATA + "time", new double[] {10_000, 500}));
    assertEquals(List.of(new Event(1, 0.5, "tap", Factors.NONE)), Readings.of(write()).events());
  }

  @Test
  void amplitudesAndFurtherColumnsAreKeptAndWrittenAgain() {
    datasets.put("nirs/stim1/data", new double[][] {{11, 0.5, 0.25, 7}, {11.5, 0, 1, 8}});
    datasets.put(
        "nirs/stim1/dataLabels", new String[] {"onset", "duration", "amplitude", "trial-number"});
    Recording recording = Readings.of(write());
    assertEquals(
        Map.of("amplitude", "0.25", "trial-number", "7"),
        recording.events().getFirst().attributes().levels());
    assertEquals(List.of(), new Snirf().write(recording, folder.resolve("b.snirf")));
    assertEquals(recording.events(), Readings.of(folder.resolve("b.snirf")).events());
  }

  @Test
  void anOffsetOnTheWallClockLeavesAChannelWithTheLight() {
    datasets.putAll(
        Map.of(
            "nirs/aux1/name",
            "ACCEL_X",
            "nirs/aux1/time",
            new double[] {10, 0.5},
            "nirs/aux1/dataTimeSeries",
            new double[] {1, 2, 3},
            "nirs/aux1/timeOffset",
            1.6e9));
    Recording recording = Readings.of(write());
    assertEquals(0, recording.streams().getLast().timeline().extent().start());
    Readings.assertSays(recording.notes(), "timeOffset");
  }

  @Test
  void densityIsWrittenWithNoUnitAndHaemoglobinWithItsWavelengths() {
    Recording light = Readings.of(write());
    Path file = folder.resolve("b.snirf");
    new Snirf()
        .write(
            light.withChannels(
                light
                    .channels()
                    .change(
                        new int[] {0},
                        one -> one.withType(ChannelType.OPTICAL_DENSITY).withUnit("OD"))),
            file);
    assertEquals("", Readings.of(file).channels().get(0).unit());
    datasets.putAll(
        Map.of(
            DATA + "measurementList1/dataType",
            99_999,
            DATA + "measurementList1/dataTypeLabel",
            "HbT",
            DATA + "measurementList1/dataUnit",
            "uM"));
    Readings.assertSays(
        new Snirf().write(Readings.of(write()).pickChannels(new int[] {0}), file), "total: false");
    assertArrayEquals(
        new double[] {760, 850},
        Hdf5.read(file, root -> root.get("nirs").get("probe").get("wavelengths").numbers()));
  }
}
