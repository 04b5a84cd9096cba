package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Nobody drops out of a study because a link is dead or a folder is closed. */
@DisabledOnOs(OS.WINDOWS)
class UnreachableFilesTest {
  private static final String BY_NAME = "recordings: \"raw/{subject}/eeg.tiny\"\nsteps: [cut]";
  private static final String BY_PATTERN = BY_NAME.replace("eeg", "{task}");

  private Lab lab;
  private Path second;

  @BeforeEach
  void onePersonAndThingsThatAreNone(@TempDir Path folder) {
    lab = new Lab(folder).recording("raw/a/eeg.tiny", 1).file("raw/notes.txt", "none");
    lab.file("raw/empty/notes.txt", "none");
    second = folder.resolve("raw/b");
  }

  private void assertNamed(String study, String cause) {
    List<String> problems = lab.problems(study);
    assertEquals(1, problems.size(), problems::toString);
    assertTrue(problems.getFirst().matches(".*raw/b.*" + cause + ".*"), problems::toString);
    assertEquals(List.of(), lab.problems("exclude: [{subject: b, why: away}]\n" + study));
    assertEquals(List.of(), lab.problems("where: {subject: a}\n" + study));
  }

  @Test
  void aDeadLinkToAFile() throws IOException {
    Files.createSymbolicLink(Files.createDirectory(second).resolve("eeg.tiny"), Path.of("gone"));
    assertNamed(BY_NAME, "is a link to something that is not there");
    assertNamed(BY_PATTERN, "is a link to something that is not there");
  }

  @Test
  void aDeadLinkToAFolder() throws IOException {
    Files.createSymbolicLink(second, Path.of("gone"));
    assertNamed(BY_NAME, "is a link to something that is not there");
    assertNamed(BY_PATTERN, "is a link to something that is not there");
    assertEquals(1, lab.problems("where: {task: eeg}\n" + BY_PATTERN).size());
  }

  @Test
  void aClosedFolder() throws IOException {
    lab.recording("raw/b/eeg.tiny", 2);
    Set<PosixFilePermission> before = Files.getPosixFilePermissions(second);
    Files.setPosixFilePermissions(second, Set.of());
    try {
      assumeFalse(Files.isReadable(second), "no folder is closed to root");
      assertNamed(BY_NAME, "permission is denied");
      assertNamed(BY_PATTERN, "permission is denied");
    } finally {
      Files.setPosixFilePermissions(second, before);
    }
  }

  @Test
  void aListedPersonWithoutARecordingIsNamed() {
    lab.file("people.csv", "subject,group\na,patient\nb,patient\nc,control\n");
    List<String> notes =
        lab.run("participants: people.csv\nwhere: {group: patient}\n" + BY_NAME)
            .recordings()
            .getFirst()
            .notes();
    assertTrue(notes.getFirst().contains("rows for b that no recording fits"), notes::toString);
  }
}
