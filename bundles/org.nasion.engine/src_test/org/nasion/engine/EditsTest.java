package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Window;
import org.nasion.core.run.RecordingOutcome;
import org.nasion.core.run.RunRecord;
import org.nasion.core.stage.Edit;

class EditsTest {
  private static final double NONE = Double.NaN;
  private static final String STUDY =
      "recordings: \"a_{run}.tiny\"\njoin: run\nsteps: [gain: 1, cut, level: {name: sum}]";

  private Lab lab;
  private Study study;

  @BeforeEach
  void twoJoinedRuns(@TempDir Path folder) {
    lab = new Lab(folder).recording("a_1.tiny", 1).recording("a_2.tiny", 10);
    study = lab.study(STUDY);
  }

  private Recording after(String step) {
    return study.view("a_1", step, Monitor.NONE).result().get(Recording.class);
  }

  @Test
  void editsReadBackAsTheyWereMade() {
    List<Edit> edits =
        List.of(
            new Edit(Edit.BAD_CHANNEL, "x/y.vhdr", "", "C \"3\"; µ, x", NONE, NONE, ""),
            new Edit(Edit.BAD_STRETCH, "x/y.vhdr", "", "", 1.25, 2700.000125, "0,5 # cough"));
    edits.forEach(study.edits()::add);
    assertEquals(edits, study.edits().read("x/y.vhdr"));
  }

  @Test
  void aRowThatCouldNeverApplyIsRefusedByItsLine() {
    Map.of("bad-chanel\t\tPz", "did you mean \"bad-channel\"", "Bad-stretch\t\t\t1", "has no end")
        .forEach(
            (row, said) -> {
              WholeFile.write(
                  study.edits().fileOf("x"), "kind\tstep\ttarget\tstart\tend\tvalue\n" + row);
              String message =
                  assertThrows(InputException.class, () -> study.edits().read("x")).getMessage();
              assertTrue(message.contains("x.tsv:2") && message.contains(said), message);
            });
  }

  @Test
  void aRejectedEpochIsTiedToItsFileAndOnlyLaterStepsRunAgain() {
    study.run(Monitor.NONE);
    study.edits().add(new Edit(Edit.REJECT_EPOCH, "a_2.tiny", "cut", "", 5.02, NONE, ""));
    RunRecord run = study.run(Monitor.NONE);
    assertEquals(List.of("=23"), Lab.rows(run, "sum"));
    assertEquals(List.of("a_1 cut", "a_1 sum"), Lab.computed(run));
    assertEquals(List.of("=20"), Lab.rows(lab.run("where: {run: 2}\n" + STUDY), "sum"));
  }

  @Test
  void eventsAreAddedMovedAndDeletedAfterTheirStep() {
    study
        .edits()
        .change(
            "a_2.tiny",
            none ->
                List.of(
                    new Edit(Edit.MOVE_EVENT, "a_2.tiny", "gain", "go", 2, 3, ""),
                    new Edit(Edit.DELETE_EVENT, "a_2.tiny", "gain", "go", 5.1, NONE, ""),
                    new Edit(Edit.ADD_EVENT, "a_2.tiny", "gain", "go", 9, NONE, "")));
    double offset = after(Study.READ).parts().getLast().offset();
    Function<String, List<Double>> times =
        step -> after(step).events().stream().skip(3).map(event -> event.time() - offset).toList();
    assertEquals(List.of(2.0, 5.0, 8.0), times.apply(Study.READ));
    assertEquals(List.of(3.0, 8.0, 9.0), times.apply("gain"));
  }

  @Test
  void channelsAndStretchesAreMarkedFromTheStart() {
    study.edits().add(new Edit(Edit.BAD_CHANNEL, "a_2.tiny", "gain", "pz", NONE, NONE, ""));
    study.edits().add(new Edit(Edit.BAD_STRETCH, "a_2.tiny", "gain", "", 1, 2, "cough"));
    Recording read = after(Study.READ);
    assertArrayEquals(new int[] {1}, read.channels().where(Channel::bad));
    assertEquals(
        List.of(new BadStretch(new Window(1, 2).shifted(read.parts().getLast().offset()), "cough")),
        read.badStretches());
  }

  @Test
  void aMarkOfNoChannelIsToldAtItsStep() {
    study.edits().add(new Edit(Edit.BAD_CHANNEL, "a_1.tiny", "", "Pzz", NONE, NONE, ""));
    study.edits().add(new Edit(Edit.GOOD_CHANNEL, "a_1.tiny", "cut", "Czz", NONE, NONE, ""));
    study.edits().add(new Edit(Edit.BAD_CHANNEL, "a_1.tiny", "gain", "pz", NONE, NONE, ""));
    for (int run = 0; run < 2; run++) {
      RecordingOutcome outcome = study.run(Monitor.NONE).recordings().getFirst();
      assertTrue(outcome.notes().getFirst().contains("\"Pzz\" was marked by eye"));
      assertEquals(List.of(), outcome.steps().getFirst().warnings());
      assertTrue(outcome.steps().get(1).warnings().getFirst().contains("\"Czz\" was marked"));
    }
  }

  @Test
  void anEditThatNoLongerFitsIsNeverDroppedInSilence() {
    study.edits().add(new Edit(Edit.DELETE_EVENT, "a_1.tiny", "gain", "go", 3.5, NONE, ""));
    study.edits().add(new Edit(Edit.ADD_EVENT, "a_1.tiny", "gone", "go", 1, NONE, ""));
    RecordingOutcome outcome = study.run(Monitor.NONE).recordings().getFirst();
    assertTrue(
        outcome.steps().getFirst().warnings().getFirst().contains("there is no such event now"));
    assertTrue(outcome.notes().getFirst().contains("\"gone\" were not applied"));
  }
}
