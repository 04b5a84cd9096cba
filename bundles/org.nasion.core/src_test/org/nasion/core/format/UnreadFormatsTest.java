package org.nasion.core.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.format.hdf5.Hdf5Writer;
import org.nasion.format.mat.MatValue;
import org.nasion.format.mat.MatWriter;
import org.nasion.testkit.Readings;

class UnreadFormatsTest {
  private @TempDir Path folder;

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content, StandardCharsets.ISO_8859_1);
  }

  private static void assertNamed(Path file, String... phrases) {
    String message = String.valueOf(Readings.refusal(file, phrases).getMessage());
    assertTrue(message.contains(file + ": ") && message.contains("does not read; "), message);
    assertFalse(message.matches(".*(damaged|cut off|copy it again).*"), message);
  }

  @Test
  void aSignatureNamesTheFormatAndTheWayRound() throws IOException {
    String binary = "\0\1\2".repeat(200);
    assertNamed(write("a.cnt", "RIFF\n\0\0\0CNT LIST" + binary), "ANT", "BrainVision");
    assertNamed(write("renamed", "RF64\0\0\0\0\0\0\0\0CNT " + binary), "ANT");
    assertNamed(write("a.eeg", "EEG-1100C V01.00" + binary), "Nihon Kohden", "EDF+");
    assertNamed(write("b.eeg", "Version 3.0" + binary), "Neuroscan", ".cnt");
    assertNamed(write("a.TRC", "* MICROMED  Brain-Quick file *" + binary), "this is a Micromed");
    assertNamed(write("a.edf", "SR_RESEARCH_1000FILE\n" + binary), "EyeLink");
    assertNamed(write("a.xlsx", "PK\3\4" + binary), "spreadsheet", "CSV");
    assertNamed(write("a.zip", "PK\3\4" + binary), "archive", "unpack");
  }

  @Test
  void aHeaderOfTextIsNotTakenForATable() throws IOException {
    assertNamed(write("a.dat", "BCI2000V= 1.1 HeaderLen= 9000\r\n1 2\r\n3 4\r\n"), "BCI2000");
    assertNamed(write("a.lay", "[FileInfo]\nFile=a.dat\nSamplingRate=200\n"), "Persyst");
    assertNamed(write("a.bdf", "version https://git-lfs.github.com/spec/v1\n"), "git lfs pull");
  }

  @Test
  void aNameCountsOnlyWhereNothingReadsTheFile() throws IOException {
    assertNamed(write("a.oxy4", "\0\1\2"), "by its name", "Artinis", "SNIRF");
    assertNamed(Files.createDirectory(folder.resolve("a.ds")), "CTF");
    Path table = write("a.oxy", "time (s),Cz\n0,1\n0.5,2\n1,3\n");
    assertEquals(3, Readings.of(table).stream().length());
    Readings.refusal(write("a.bin", "\0\1\2"), "not a recording in any installed format");
  }

  @Test
  void containersAreToldApartByWhatTheyHold() throws IOException {
    Path matlab = folder.resolve("a.mat");
    MatWriter.write(matlab, Map.of("x", MatValue.of(1)));
    assertNamed(matlab, "MATLAB", "pop_importdata");
    Hdf5Writer writer = new Hdf5Writer();
    writer.put("RawData/Samples", new double[] {1, 2});
    writer.write(folder.resolve("a.hdf5"));
    assertNamed(folder.resolve("a.hdf5"), "g.tec");
  }
}
