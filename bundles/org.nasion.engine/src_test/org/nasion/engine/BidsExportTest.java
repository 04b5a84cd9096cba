package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.run.RecordingOutcome;
import org.nasion.core.run.RunRecord;

/** A data set stays whole as recordings come and go, although each is exported on its own. */
class BidsExportTest {
  private static final String STUDY =
      "recordings: \"{subject}_{day}.tiny\"\nparticipants: people.csv\nsteps: [export: {name: bids, as: bids}]";

  private Lab lab;

  @BeforeEach
  void threeRecordings(@TempDir Path folder) {
    lab =
        new Lab(folder)
            .recording("P-1_1.tiny", 1)
            .recording("P-1_2.tiny", 2)
            .recording("P2_1.tiny", 3)
            .file("people.csv", "subject,group\nP-1,patient\nP2,control\nP3,control\n");
  }

  private Path file(String name) {
    return lab.options().out().resolve("bids").resolve(name);
  }

  @Test
  void theListOfPeopleFollowsTheRecordingsAlsoFromTheCache() throws IOException {
    lab.run(STUDY);
    assertEquals(
        "participant_id\tgroup\nsub-P1\tpatient\nsub-P2\tcontrol\n",
        Files.readString(file("participants.tsv")));
    assertTrue(Files.readString(file("dataset_description.json")).contains("\"raw\""));
    Files.move(lab.folder.resolve("P2_1.tiny"), lab.folder.resolve("P3_1.tiny"));
    assertFalse(Lab.computed(lab.run(STUDY)).contains("P-1_1 bids"));
    assertEquals(
        "participant_id\tgroup\nsub-P1\tpatient\nsub-P3\tcontrol\n",
        Files.readString(file("participants.tsv")));
    assertFalse(Files.exists(file("sub-P2")));
  }

  @Test
  void aStudyReadsTheDataSetBack() {
    lab.run(STUDY);
    RunRecord back =
        new Lab(lab.folder.resolve("out")).run("recordings: {bids: bids}\nsteps: [cut]");
    assertEquals(
        List.of("P1, 1, unnamed, patient", "P1, 2, unnamed, patient", "P2, 1, unnamed, control"),
        back.recordings().stream().map(each -> each.factors().label()).toList());
    assertFalse(back.recordings().stream().anyMatch(RecordingOutcome::failed));
  }

  @Test
  void changedSamplesAreADerivative() throws IOException {
    lab.run(STUDY.replace("[export", "[gain: 2, export"));
    assertTrue(Files.readString(file("dataset_description.json")).contains("\"derivative\""));
    assertTrue(Files.exists(file("sub-P2/ses-1/eeg/sub-P2_ses-1_task-unnamed_eeg.vhdr")));
  }

  @Test
  void twoPeopleNeverBecomeOne() {
    lab.file("people.csv", "subject,group\nP-1,a\nP2,a\nP.1,a\n");
    lab.recording("P.1_3.tiny", 4);
    String message =
        String.valueOf(assertThrows(InputException.class, () -> lab.run(STUDY)).getMessage());
    assertTrue(message.contains("cannot tell subject"), message);
  }
}
