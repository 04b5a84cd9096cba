package org.nasion.format.brainvision;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;
import org.nasion.testkit.RoundTrips;
import org.nasion.testkit.Signals;

class BrainVisionTest {
  private static final String HEADER =
      """
      Brain Vision Data Exchange Header File Version 1.0
      [Common Infos]
      DataFile=a.eeg
      MarkerFile=a.vmrk
      DataFormat=BINARY
      DataOrientation=MULTIPLEXED
      NumberOfChannels=2
      SamplingInterval=10000
      [Binary Infos]
      BinaryFormat=INT_16
      [Channel Infos]
      Ch1=C3\\1 left,,0.5,
      Ch2=EMG 1,,2,mV
      """;
  private static final float[] VALUES = {0.5f, 4000, -1.5f, 8000, 2.5f, -12000};

  private @TempDir Path folder;

  private Path write(String header, String markers) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
    data.asShortBuffer()
        .put(
            header.contains("VECTORIZED")
                ? new short[] {1, -3, 5, 2, 4, -6}
                : new short[] {1, 2, -3, 4, 5, -6});
    Files.write(folder.resolve("a.eeg"), data.array());
    Files.writeString(
        folder.resolve("a.vmrk"), "[Common Infos]\nDataFile=a.eeg\n[Marker Infos]\n" + markers);
    return Files.writeString(folder.resolve("a.vhdr"), header);
  }

  @Test
  void eachChannelKeepsItsNameResolutionAndUnitInEitherOrder() throws IOException {
    for (String order : List.of("MULTIPLEXED", "VECTORIZED")) {
      Recording recording =
          FormatContract.check(new BrainVision(), write(HEADER.replace("MULTIPLEXED", order), ""));
      assertEquals(
          List.of(Channel.of("C3, left"), Channel.of("EMG 1")), recording.channels().list());
      assertArrayEquals(VALUES, Signals.samples(recording).values());
      assertEquals(100, recording.rate());
    }
  }

  @Test
  void textDataMayHaveDecimalCommasAndNames() throws IOException {
    String header = HEADER.replace("BINARY", "ASCII") + "[ASCII Infos]\nDecimalSymbol=,\n";
    Path file = write(header + "SkipLines=1\n", "");
    Files.writeString(folder.resolve("a.eeg"), "C3 EMG\r\n1,0 2\r\n-3,00 4\r\n5 -6,0\r\n");
    assertArrayEquals(VALUES, Signals.samples(Readings.of(file)).values());
    Files.writeString(folder.resolve("a.eeg"), "C3,EMG\n1.0,2\n-3,4\n5,-6\n");
    assertArrayEquals(VALUES, Signals.samples(Readings.of(file)).values());
    write(header.replace("MULTIPLEXED", "VECTORIZED") + "SkipColumns=1\n", "");
    Files.writeString(folder.resolve("a.eeg"), "C3 left 1,0 -3 5\nEMG 2 4 -6\n");
    assertArrayEquals(VALUES, Signals.samples(Readings.of(file)).values());
  }

  @Test
  void windowsTextKeepsItsMicro() throws IOException {
    Path file = write(HEADER, "");
    Files.writeString(
        file, HEADER.replace("mV", "µS").replace("\n", "\r\n"), StandardCharsets.ISO_8859_1);
    assertEquals("µS", Readings.of(file).channels().get(1).unit());
  }

  @Test
  void positionsCountFromOneAndLaterSegmentsAreBoundaries() throws IOException {
    Recording recording =
        Readings.of(
            write(
                HEADER,
                """
        Mk1=New Segment,,1,1,0,20240101
        Mk2=Stimulus,S  1,1,1,0,extra,fields
        Mk3=New Segment,,3,1,0
        Mk4=Bad Interval,UserDefined,1,2,0
        Mk5=Comment,late,9,1,0
        Mk6=Comment,broken,x,1,0
        """));
    assertEquals(
        List.of("S  1@0", "BAD_UserDefined@0", "New Segment@0.02"), Readings.events(recording));
    assertEquals(List.of(0.02), recording.stream().timeline().boundaries());
    assertEquals(
        List.of(new BadStretch(new Window(0, 0.02), "UserDefined")), recording.badStretches());
    Readings.assertSays(recording.notes(), "1 marker beyond", "Mk6");
  }

  @Test
  void renamedFilesAreFoundAndMissingOnesNamed() throws IOException {
    Path file = write(HEADER.replace("=a.", "=C:\\old\\name."), "Mk1=Comment,go,2,1,0\n");
    Recording recording = Readings.of(file);
    assertEquals(List.of("go@0.01"), Readings.events(recording));
    Readings.assertSays(recording.notes(), "there is no name.eeg", "there is no name.vmrk");
    assertEquals(recording.events(), Readings.of(folder.resolve("a.eeg")).events());
    Files.delete(folder.resolve("a.vmrk"));
    Readings.assertSays(Readings.of(file).notes(), "no marker file");
    Files.delete(folder.resolve("a.eeg"));
    Readings.refusal(file, "name.eeg is missing");
    Readings.assertSays(
        List.of(
            String.valueOf(
                assertThrows(InputException.class, () -> Signals.samples(recording)).getMessage())),
        "a.eeg",
        "no such file");
  }

  @Test
  void aCutOffFileGivesWhatIsWhole() throws IOException {
    Path file = write(HEADER, "");
    Readings.cut(folder.resolve("a.eeg"), 10);
    assertArrayEquals(Arrays.copyOf(VALUES, 4), Signals.samples(Readings.of(file)).values());
    Readings.assertSays(Readings.of(file).notes(), "cut off");
    write(HEADER.replace("MULTIPLEXED", "VECTORIZED\nDataPoints=3"), "");
    Readings.cut(folder.resolve("a.eeg"), 10);
    assertArrayEquals(Arrays.copyOf(VALUES, 4), Signals.samples(Readings.of(file)).values());
  }

  @Test
  void impossibleHeadersAreRefused() throws IOException {
    Readings.refusal(
        write(HEADER.replace("Channels=2", "Channels=2000000000"), ""), "a.vhdr", "limit");
    Readings.refusal(write(HEADER.replace("Channels=2", "Channels=3"), ""), "no Ch3");
    Readings.refusal(
        write(HEADER.replace("DataFormat", "DataType=FREQUENCYDOMAIN\nDataFormat"), ""),
        "FREQUENCYDOMAIN");
  }

  @Test
  void aRoundedIntervalGivesTheWholeRateAndNoOtherDoes() throws IOException {
    assertEquals(4800, Readings.of(write(HEADER.replace("10000", "208.3333"), "")).rate());
    assertEquals(1e6 / 976, Readings.of(write(HEADER.replace("10000", "976"), "")).rate());
  }

  @Test
  void samplesBeyondFourGigabytesAreReached() throws IOException {
    Path file = write(HEADER, "");
    Files.delete(folder.resolve("a.eeg"));
    try (java.nio.channels.SeekableByteChannel data =
        Files.newByteChannel(
            folder.resolve("a.eeg"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      data.position(10_000_000_000L).write(ByteBuffer.wrap(new byte[] {8, 0, 1, 0}));
    }
    assertArrayEquals(
        new float[] {4, 2000}, Readings.of(file).stream().read(2_500_000_000L, 1).values());
  }

  @Test
  void epochsComeBackAsEpochs() {
    Epochs epochs =
        Signals.epochs(
            Channels.of("Cz"), new TimeAxis(100, -2, 5), 3, List.of("a", "b"), Signals::noise);
    Path file = folder.resolve("e.vhdr");
    Readings.assertSays(
        new BrainVision()
            .write(
                epochs.withTrials(
                    List.of(
                        epochs.all().get(0).withRejection("blink"),
                        epochs.all().get(1),
                        epochs.all().get(2))),
                file),
        "1 rejected epoch");
    Recording back = Readings.of(file);
    assertEquals(OptionalDouble.of(-0.02), back.epochStart());
    assertArrayEquals(epochs.read(epochs.all().get(2)).values(), back.stream().read(5, 5).values());
    assertTrue(
        Readings.events(back).containsAll(List.of("b@0.02", "a@0.07")), back.events().toString());
  }

  @Test
  void ownPositionsComeBack() throws IOException {
    Recording recording = RoundTrips.seeded(1);
    Position moved = new Position(-0.3, 0.9, 0.35).onUnitSphere();
    Recording back =
        RoundTrips.check(
            recording.withChannels(
                recording.channels().change(new int[] {0}, channel -> channel.withPosition(moved))),
            folder.resolve("p.vhdr"),
            0);
    assertEquals(
        0, moved.distance(Objects.requireNonNull(back.channels().get(0).position())), 1e-4);
  }

  @Test
  void seededRecordingsComeBackAndDamagedOnesAreAnswered() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RoundTrips.check(RoundTrips.seeded(seed), folder.resolve("r.vhdr"), 0);
    }
    Mutations.check(folder.resolve("r.vhdr"), ReadOptions.NONE, 100);
  }

  @Test
  void aVAmpStoresAColumnThatItDoesNotList() throws IOException {
    Path header =
        Files.move(
            write(HEADER.replace("a.vmrk", "a.amrk"), "Mk1=Stimulus,go,2,1,0\n"),
            folder.resolve("a.ahdr"));
    Files.move(folder.resolve("a.vmrk"), folder.resolve("a.amrk"));
    Recording recording = FormatContract.check(new BrainVision(), header);
    assertArrayEquals(new float[] {0.5f, 4000, 2, 10_000}, Signals.samples(recording).values());
    assertEquals(List.of("go@0.01"), Readings.events(Readings.of(folder.resolve("a.eeg"))));
  }

  @Test
  void aResponseIsNoStimulusAndPositionZeroIsTheFirstSample() throws IOException {
    Recording recording =
        Readings.of(
            write(
                HEADER,
                "Mk1=Marker,Impedance,0,1,0\nMk2=Stimulus,1,2,1,0\nMk3=Response,1,3,1,0\n"));
    assertEquals(List.of("Impedance@0", "1@0.01", "Response/1@0.02"), Readings.events(recording));
    assertEquals("Stimulus", recording.events().get(1).attributes().get("marker-type"));
  }
}
