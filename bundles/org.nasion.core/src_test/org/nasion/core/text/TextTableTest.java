package org.nasion.core.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.testkit.Mutations;
import org.nasion.testkit.Readings;

class TextTableTest {
  private static final String CLEAN =
      "onset,label,rt\n1.5,left hand,0.41\n2.25,right,\n1200,both,0.5\n";
  private static final List<List<String>> ROWS =
      List.of(
          List.of("1.5", "left hand", "0.41"),
          List.of("2.25", "right"),
          List.of("1200", "both", "0.5"));

  private @TempDir Path folder;

  private TextTable read(String text) {
    WholeFile.write(folder.resolve("t.csv"), text);
    return TextTable.read(folder.resolve("t.csv"));
  }

  private static void assertRefused(Runnable reading, String... phrases) {
    Readings.assertSays(
        List.of(String.valueOf(assertThrows(InputException.class, reading::run).getMessage())),
        phrases);
  }

  @Test
  void aLevelIsSpeltAsInItsFirstRow() {
    assertEquals(
        List.of(List.of("Left", "però", "04"), List.of("Left", "però", "4")),
        read("hand,word,run\nLeft,però,04\nleft,pero\u0300,4\n").withLevelsAlike().rows());
    assertEquals(
        List.of(List.of("go", "1"), List.of("go", "2"), List.of("go", "3")),
        read("label,n\ngo.,1\ngo,2\n\uff47\uff4f,3\n").withLevelsAlike().rows());
  }

  @Test
  void everyUsualFormReadsAsTheCleanOne() {
    String italian = CLEAN.replace(',', ';').replace('.', ',');
    for (String form :
        List.of(
            CLEAN,
            italian,
            italian.replace(';', '\t'),
            CLEAN.replace(',', '|'),
            CLEAN.replace(",", " , "),
            "\ufeffsep=;\r\n" + italian.replace("\n", "\r\n"),
            "Events of P01\n" + CLEAN,
            "Events, P01, day 2\n\n" + CLEAN,
            "Events;;\nSubject;P01;\n;;\n" + italian,
            "A log, by the lab\nsaved today, at noon\n" + italian,
            "# note, with, commas\n" + CLEAN + "# the end\n",
            "# " + CLEAN,
            "```csv\n" + CLEAN + "```\n",
            CLEAN.replace("\n", ",,\n") + ",,,,\n",
            CLEAN.replace("\n", "\n\n"),
            CLEAN.replaceAll("[^,\n]+", "\"$0\""),
            CLEAN.replaceAll("(\\d)\\.(\\d+)", "\"$1,$2\""))) {
      TextTable table = read(form);
      assertEquals(List.of("onset", "label", "rt"), table.header(), form);
      assertEquals(ROWS, table.rows(), form);
    }
  }

  @Test
  void cellsMayBeEmptyOrHoldAnything() {
    TextTable edits =
        read(
            "kind\tstep\ttarget\tvalue\nreviewed\t\t\t\nbad-channel\t\tCz\t\"a \"\"pop\"\"; twice,\nat least\"\nreviewed\tica\n");
    assertEquals("a \"pop\"; twice,\nat least", edits.text(1, 3));
    assertEquals(List.of(2, 3, 5), edits.lines());
    assertTrue(Double.isNaN(edits.number(0, 2)));
    assertEquals(
        List.of(List.of("1.5", "left hand"), List.of("2", "x")),
        read("onset  label\n1,5  \"left hand\"\n2  x\n").rows());
    assertEquals(List.of(), read("kind\tstep\n").rows());
  }

  @Test
  void tablesOfTextOrOfOneColumnKeepTheirFirstRow() {
    assertEquals(List.of("subject", "group"), read("subject,group\nP01,a\nP02,b\n").header());
    assertEquals(
        List.of("subject", "age"), read("subject,age\nP01,unknown\nP02,30\nP03,31\n").header());
    assertEquals(
        List.of("subject", "group"), read("People\n\nsubject;group\nP01;a\nP02;b\n").header());
    assertEquals(List.of(List.of("1.5"), List.of("2.25")), read("onset\n1,5\n2,25\n").rows());
    assertEquals(
        List.of(List.of("left hand"), List.of("right hand")),
        read("label\nleft hand\nright hand\n").rows());
  }

  @Test
  void marksOfThousandsAreReadWhereTheyAreCertain() {
    assertEquals(1234.5, read("a;b\n1.234,5;x\n").number(0, 0));
    assertEquals(1.234, read("a;b\n1,234;x\n0,5;y\n").number(0, 0));
    assertRefused(
        () -> read("a\tb\n1,234\tx\n12\ty\n").number(0, 0), "t.csv:2", "decimals or thousands");
    assertRefused(() -> read("a;b\n0,5;x\n1.234;y\n"), "t.csv:3", "decimals or thousands");
  }

  @Test
  void faultsAreNamedByTheirLine() {
    assertRefused(() -> read("onset,label\n1,a\n2,5,b\n3,c\n"), "t.csv:3", "3 cells");
    assertRefused(() -> read("onset,label\n1,5,a\n2,5,b\n3,5,c\n"), "t.csv:2", "3 cells");
    assertRefused(() -> read("onset,label\n1,\"a\n2,b\n"), "t.csv:2", "never closes");
    assertRefused(() -> read(CLEAN).number(0, 1), "t.csv:2", "not a number");
    assertRefused(() -> read("PK\3\4"), "save it as CSV");
  }

  @Test
  void damagedTablesAreAnswered() throws IOException {
    Path file = read(CLEAN).file();
    Mutations.check(file, 500, () -> TextTable.read(file));
  }

  @Test
  void aPointThatMayMarkThousandsIsRefusedInAnyColumn() {
    for (String form :
        List.of(
            "id;ms;µV\nP1;998;0,5\nP2;1.063;2,5\n",
            "id\tms\tµV\nP1\t98\t0,5\nP2\t1.063\t2,5\n",
            "id;ms\nP1;998\nP2;1.063\n",
            "id;ms;µV;day\nP1;998;0,5;12.03\nP2;1.063;2,5;14.03\n")) {
      assertRefused(() -> read(form), "t.csv:3", "1.063", "decimals or thousands");
    }
    assertEquals(1.063, read("id;s\nP1;0.998\nP2;1.063\n").number(1, 1));
    assertEquals(1.063, read("id,s\nP1,2\nP2,1.063\nP3,120\n").number(1, 1));
  }
}
