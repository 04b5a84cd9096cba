package org.nasion.format.nirx;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.format.ReadOptions;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.FormatContract;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class NirxTest {
  private @TempDir Path folder;

  private void write(String ending, String text) throws IOException {
    Files.writeString(folder.resolve("rec" + ending), text, StandardCharsets.ISO_8859_1);
  }

  /** Each value is its wavelength's number, its column and its row, as digits. */
  private static String rows(int wavelength, int columns) {
    return IntStream.range(0, 8)
        .mapToObj(
            row ->
                IntStream.rangeClosed(1, columns)
                    .mapToObj(column -> wavelength + "" + column + "." + row)
                    .collect(Collectors.joining(" ", "", "\r\n")))
        .collect(Collectors.joining());
  }

  private void writeNirStar() throws IOException {
    write(
        ".hdr",
        "[GeneralInfo]\r\nDate=\"lunedì 3 März 2014\"\nNotes=\"two\nlines\"\r\n[ImagingParameters]\nWavelengths=\"760\t850\"\nSamplingRate=7,812500\n[Markers]\nEvents=\"#\n0.26\t5\t2\n#\"\n[DataStructure]\nS-D-Key=\"1-1:1,1-2:2,2-1:3,2-2:4,\"\nS-D-Mask=\"#\n0\t1\n1\t0\n#\"\n[ChannelsDistance]\nChanDis=\"31.0\t8.0\"");
    write(".wl1", rows(1, 4));
    write(".wl2", rows(2, 4));
    write(".evt", "4\t0\t0\t1\t1\t0\t0\t0\t0\n");
    MatWriter.write(
        folder.resolve("rec_probeInfo.mat"),
        Map.of(
            "probeInfo",
            new MatValue.Structure(
                Map.of(
                    "probes",
                    new MatValue.Structure(
                        new TreeMap<>(
                            Map.of(
                                "index_c",
                                MatValue.ofRows(new double[][] {{2, 1}, {1, 2}}),
                                "coords_s3",
                                MatValue.ofRows(new double[][] {{0, 0, 0}, {0, 9, 0}}),
                                "coords_d3",
                                MatValue.ofRows(new double[][] {{3, 9, 0}, {0, 0, 4}}))))))));
  }

  private static double distance(Recording recording) {
    return Objects.requireNonNull(recording.channels().get(0).optics()).distance();
  }

  @Test
  void onlyTheProbesPairsAreKept() throws IOException {
    writeNirStar();
    Recording recording = FormatContract.check(new Nirx(), folder.resolve("rec.hdr"));
    assertEquals(
        List.of("S2_D1 760", "S2_D1 850", "S1_D2 760", "S1_D2 850"), recording.channels().names());
    assertArrayEquals(
        new float[] {13.1f, 23.1f, 12.1f, 22.1f}, recording.stream().read(1, 1).values());
    assertEquals(0.03, distance(recording), 1e-12);
    assertEquals(List.of("12@0.512"), Readings.events(Readings.of(folder)));
    assertEquals(7.8125, recording.rate());
  }

  @Test
  void theHeaderStandsInForMissingFiles() throws IOException {
    writeNirStar();
    Files.delete(folder.resolve("rec_probeInfo.mat"));
    Files.delete(folder.resolve("rec.evt"));
    Recording recording = Readings.of(folder);
    assertEquals("S1_D2 760", recording.channels().get(0).name());
    assertEquals(0.031, distance(recording), 1e-12);
    assertEquals(List.of("5@0.256"), Readings.events(recording));
    Files.delete(folder.resolve("rec.wl2"));
    Readings.refusal(folder, ".wl2 file is missing");
  }

  @Test
  void auroraCountsFromZeroAndMeasuresInMillimetres() throws IOException {
    write(
        "_config.hdr",
        "[GeneralInfo]\nVersion=2021.9.0\nSampling rate=10.0\n[DataStructure]\nChannel Mask=\n1 1\nChannel indices=\n0-0, 0-1\n");
    write(".wl1", rows(1, 2));
    write(".wl2", rows(2, 2));
    write("_lsl.tri", "2021-10-01T09:35:20.123456;3;7\n2021-10-01T09:35:20.323456;5;1633.25;9;0\n");
    write(
        "_probeInfo.json",
        "{\"probeInfo\": {\"probes\": {\"index_c\": [[1, 2]], \"coords_s3\": [[0, 0, 0]], \"coords_d3\": [[1, 1, 1], [0, 30, 0]]}}}");
    Recording recording = Readings.of(folder);
    assertEquals(List.of("S1_D2 760", "S1_D2 850"), recording.channels().names());
    assertArrayEquals(new float[] {12, 22}, recording.stream().read(0, 1).values());
    assertEquals(0.03, distance(recording), 1e-12);
    assertEquals(List.of("7@0.3", "9@0.5"), Readings.events(recording));
    write(".tri", "2021-10-01T09:35:20.000000;1;4\n2021-10-01T09:35:20.123456;3;7\n");
    assertEquals(List.of("4@0.1", "7@0.3", "9@0.5"), Readings.events(Readings.of(folder)));
    Mutations.check(folder, ReadOptions.NONE, 30);
  }

  @Test
  void saturationIsMarkedAndCannotSpread() throws IOException {
    writeNirStar();
    write(".wl1", rows(1, 4).replaceAll("13\\.[03]|12\\.[2-6]", "NaN"));
    Recording held = Readings.of(folder);
    assertArrayEquals(
        new float[] {13.1f, 13.1f, 13.2f, 13.2f},
        held.stream().read(0, 4).pick(new int[] {0}).values());
    assertEquals(
        List.of(new Window(0, 0), new Window(0.384, 0.384)),
        held.badStretches().stream().map(BadStretch::window).toList());
    assertArrayEquals(new int[] {2}, held.channels().where(Channel::bad));
    write(".nosatflags_wl1", rows(1, 4));
    assertEquals(13.3f, Readings.of(folder).stream().read(3, 1).get(0, 0));
    assertEquals(held.badStretches(), Readings.of(folder).badStretches());
  }

  @Test
  void damagedFilesAreAnswered() throws IOException {
    writeNirStar();
    Mutations.check(folder, ReadOptions.NONE, 60);
    Readings.cut(folder.resolve("rec.wl2"), 48);
    assertEquals(2, Readings.of(folder).stream().length());
    Readings.assertSays(Readings.of(folder).notes(), "cut off");
  }
}
