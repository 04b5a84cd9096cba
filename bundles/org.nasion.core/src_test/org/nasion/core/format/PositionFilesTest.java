package org.nasion.core.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Readings;

class PositionFilesTest {
  private static final List<String> NAMES =
      List.of("Fpz", "Fz", "Cz", "Pz", "Oz", "T7", "C3", "C4", "T8", "F3", "P4");

  private @TempDir Path folder;

  private NamedPositions read(String name, String text) {
    WholeFile.write(folder.resolve(name), text);
    return PositionFiles.read(folder.resolve(name));
  }

  /**
   * Each electrode in a line of this form, with its name and x, y and z on a head of this radius,
   * off the origin.
   */
  private static String lines(String form, double radius) {
    return NAMES.stream()
        .map(
            name -> {
              Position point =
                  NamedPositions.withLowRing(StandardPositions.of(name).orElseThrow())
                      .scaled(radius);
              return String.format(
                  Locale.ROOT,
                  form,
                  name,
                  point.x(),
                  point.y() - 0.1 * radius,
                  point.z() + 0.4 * radius);
            })
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertStandard(NamedPositions located, List<String> names, double tolerance) {
    names.forEach(
        name ->
            assertEquals(
                0,
                StandardPositions.of(name).orElseThrow().distance(located.find(name).orElseThrow()),
                tolerance,
                name));
  }

  @Test
  void anyUnitAndOriginGiveOneFrame() {
    NamedPositions centimetres = read("a.sfp", "FidNz 0 9 0\n" + lines("%s %f %f %f", 9));
    assertStandard(centimetres, NAMES, 1e-4);
    assertEquals(NAMES, List.copyOf(centimetres.positions().keySet()));
    Readings.assertSays(centimetres.notes(), " cm");
    assertStandard(
        read("b.tsv", "name\tx\ty\tz\nEOG\tn/a\tn/a\tn/a\n" + lines("%s\t%f\t%f\t%f", 0.09)),
        NAMES,
        1e-4);
    assertStandard(
        read("c.csv", "My cap\nLabel;Z;Y;X\n" + lines("%1$s;%4$f;%3$f;%2$f", 90).replace('.', ',')),
        NAMES,
        1e-4);
    assertStandard(
        read(
            "d.elc",
            "UnitPosition\tmm\nNumberPositions=\t11\nPositions\n"
                + lines("%2$f %3$f %4$f", 85)
                + "Labels\n"
                + String.join("\t", NAMES)),
        NAMES,
        1e-4);
    assertStandard(
        read("e.elc", "NumberPositions= 11\nPositions\n" + lines("%s :\t%f\t%f\t%f", 85)),
        NAMES,
        1e-4);
  }

  @Test
  void aMistypedPointIsLeftOutAndMovesNoOther() {
    NamedPositions located = read("a.sfp", lines("%s %f %f %f", 9) + "PO8 45 -5 6\n");
    assertStandard(located, NAMES, 1e-4);
    Readings.assertSays(located.notes(), "left out: PO8");
  }

  @Test
  void axesThatTheNamesContradictAreTurnedWithANote() {
    NamedPositions located = read("a.sfp", lines("%1$s %3$f %2$f %4$f", 9));
    assertStandard(located, NAMES, 1e-4);
    Readings.assertSays(located.notes(), "mirrored");
  }

  @Test
  void eachProgramsAnglesPutC3OnTheLeftAndFzInFront() {
    for (NamedPositions located :
        List.of(
            read("a.locs", "1\t-90\t0.25\tC3..\n2\t0\t0.25\tFz\n"),
            read(
                "b.ced",
                "Number\tlabels\ttheta\tradius\tX\tY\tZ\tsph_theta\t\n1\tC3\t\t\t0\t0.7071\t0.7071\t90\t\n2\tFZ\t0\t0.25\t\t\t\t\t\n3\tEOG\t\t\t\t\t\t\t\n"),
            read(
                "c.bvef",
                "<Electrodes><Electrode><Name>C3</Name><Theta>-45</Theta><Phi>0</Phi><Radius>1</Radius></Electrode><Electrode><Name>Fz</Name><Theta>45</Theta><Phi>90</Phi><Radius>1</Radius></Electrode><Electrode><Name>EOG</Name><Theta>0</Theta><Phi>0</Phi><Radius>0</Radius></Electrode></Electrodes>"),
            read(
                "d.xml",
                "<?xml version=\"1.0\"?><montage><electrodename>C3,Fz</electrodename><xposition>-0.7071,0</xposition><yposition>0,0.7071</yposition><zposition>0.7071,0.7071</zposition></montage>"))) {
      assertStandard(located, List.of("C3", "Fz"), 1e-4);
      assertEquals(2, located.positions().size());
    }
  }

  @Test
  void whatIsWrittenComesBack() {
    Channels standard = StandardPositions.attach(Channels.of("Fp1", "TP9", "CPP2h", "EOG"));
    Channels unnamed =
        new Channels(
            standard.list().stream()
                .map(channel -> channel.withName("my " + channel.name()))
                .toList());
    for (Channels channels : List.of(standard, unnamed)) {
      for (String name : List.of("w.ced", "w.tsv")) {
        PositionFiles.write(channels, folder.resolve(name));
        NamedPositions back = PositionFiles.read(folder.resolve(name));
        assertEquals(3, back.positions().size());
        channels
            .list()
            .subList(0, 3)
            .forEach(
                channel ->
                    assertEquals(
                        0,
                        back.find(channel.name())
                            .orElseThrow()
                            .distance(Objects.requireNonNull(channel.position())),
                        1e-5,
                        name));
      }
    }
  }

  @Test
  void entitiesAreRefusedAndDamageIsAnswered() throws IOException {
    WholeFile.write(folder.resolve("names.txt"), "Cz");
    String xml =
        "<montage><electrodename>&names;</electrodename><xposition>0</xposition><yposition>0</yposition><zposition>1</zposition></montage>";
    Readings.assertSays(
        List.of(
            String.valueOf(
                assertThrows(
                        InputException.class,
                        () ->
                            read(
                                "x.xml",
                                "<!DOCTYPE montage [<!ENTITY names SYSTEM \"names.txt\">]>" + xml))
                    .getMessage())),
        "x.xml",
        "DOCTYPE");
    Map<String, String> files =
        Map.of(
            "m.xml",
            xml.replace("&names;", "Cz"),
            "m.sfp",
            lines("%s %f %f %f", 9),
            "m.tsv",
            "name\tx\ty\tz\n" + lines("%s\t%f\t%f\t%f", 9),
            "m.elc",
            "NumberPositions= 11\nPositions\n" + lines("%s : %f %f %f", 85));
    for (Map.Entry<String, String> file : files.entrySet()) {
      read(file.getKey(), file.getValue());
      Mutations.check(
          folder.resolve(file.getKey()),
          100,
          () ->
              PositionFiles.read(folder.resolve(file.getKey()))
                  .positions()
                  .values()
                  .forEach(point -> assertEquals(1, point.norm(), 1e-9)));
    }
  }

  @Test
  void publishedCapsLieNearTheStandardPositions() {
    for (String name :
        List.of(
            "CMA-32_NO_REF_MONTAGE.bvef",
            "Standard-10-20-Cap81.ced",
            "colin27_1005.elc",
            "eeglab_chan32.locs",
            "standard_1005_3D.tsv")) {
      assertStandard(
          PositionFiles.read(PublicData.file("data/electrodes/" + name)),
          List.of("Fz", "C3", "C4", "Pz", "T7", "O2"),
          0.16);
    }
    NamedPositions net =
        PositionFiles.read(PublicData.file("data/electrodes/GSN-HydroCel-129.sfp"));
    assertEquals(
        0,
        net.find("E36").orElseThrow().distance(StandardPositions.of("C3").orElseThrow()),
        0.16,
        "EGI's E36 stands for C3");
  }

  @Test
  void aTableOfAnglesIsKnownByItsHeaderAndARecordingIsNot() throws IOException {
    Path file = folder.resolve("cap.txt");
    for (String header : List.of("Site\tTheta\tPhi", "Electrode\tTheta (deg)\tPhi (deg)")) {
      Files.writeString(file, header + "\nC3\t-46\t0\nC4\t46\t0\nFz\t46\t90\nCz\t0\t0\n");
      assertTrue(PositionFiles.isOne(file));
      Position c3 = PositionFiles.read(file).find("C3").orElseThrow();
      assertEquals(0, c3.distance(StandardPositions.of("C3").orElseThrow()), 0.03);
    }
    Files.writeString(
        file, "Phi,Theta,Site,Remarks\n0,-46,C3,new\n0,46,C4,\n90,46,Fz,\n90,46,Total,\n");
    assertTrue(PositionFiles.isOne(file));
    assertEquals(3, PositionFiles.read(file).positions().size());
    for (String first : List.of("time", "Cz", "Channel 1")) {
      Files.writeString(file, first + ",x,y,z,label\n0,1,2,3,walk\n");
      assertFalse(PositionFiles.isOne(file), first);
    }
  }
}
