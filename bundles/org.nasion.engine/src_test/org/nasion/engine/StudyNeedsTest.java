package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Model;
import org.nasion.core.data.Recording;
import org.nasion.core.run.RunRecord;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.Stages;

class StudyNeedsTest {
  private static final String SUM = "steps: [cut, level: {name: sum}]\n";

  private Lab lab;

  @BeforeEach
  void twoPeopleInTwoRuns(@TempDir Path folder) {
    lab =
        new Lab(folder)
            .recording("a_1.tiny", 1)
            .recording("a_2.tiny", 10)
            .recording("b_1.tiny", 2)
            .recording("b_2.tiny", 20);
  }

  private RunRecord run(String rest) {
    return lab.run("recordings: \"{subject}_{run}.tiny\"\n" + rest);
  }

  @Test
  void factorsComeFromFileNamesAndLeadTheTable() {
    run("where: {run: 01}\n" + SUM);
    assertEquals(
        "subject,run,measure,value,unit,note\na,1,sum,3,µV,\nb,1,sum,6,µV,\n", lab.csv("sum"));
  }

  @Test
  void fixedWidthFieldsNeedNoSeparatorAndHiddenFilesAreLeftAlone() {
    lab.recording("P0112left.tiny", 1).file("._P0112left.tiny", "junk");
    assertEquals(
        List.of("P01, 12, left=3"),
        Lab.rows(lab.run("recordings: \"{subject:3}{day:2}{hand:4}.tiny\"\n" + SUM), "sum"));
  }

  @Test
  void joinedFilesKeepTheirFactorsOnTrials() {
    RunRecord run =
        run(
            "join: run\nsteps: [cut, level: {name: all}, level: {name: each, by: run}, level: {name: second, where: {run: 2}}]");
    assertEquals(List.of("a=33", "b=66"), Lab.rows(run, "all"));
    assertEquals(List.of("a, 1=3", "a, 2=30", "b, 1=6", "b, 2=60"), Lab.rows(run, "each"));
    assertEquals(List.of("a=30", "b=60"), Lab.rows(run, "second"));
  }

  @Test
  void filesWithOtherChannelsAreNotJoined() {
    lab.recording("a_2.tiny", 1, "Cz Oz", "go 2");
    assertTrue(
        run("join: run\n" + SUM)
            .recordings()
            .getFirst()
            .failure()
            .contains("only one of them has the channels Pz, Oz"));
  }

  @Test
  void exclusionsAreListedWithTheirReason() {
    RunRecord run =
        run("join: run\nexclude: [{subject: a, run: \"2\", why: broken markers}]\n" + SUM);
    assertEquals(List.of("a_2.tiny: broken markers"), run.excluded());
    assertEquals(List.of("a=3", "b=66"), Lab.rows(run, "sum"));
  }

  @Test
  void participantsColumnsBecomeFactors() {
    lab.file("people.csv", "participant_id;hand\r\nsub-a;left\r\nsub-b;right\r\n");
    assertEquals(
        List.of("b, right=66"),
        Lab.rows(run("join: run\nparticipants: people.csv\nwhere: {hand: right}\n" + SUM), "sum"));
  }

  @Test
  void overridesAndWhenMakeExceptions() {
    RunRecord run =
        run(
            """
        where: {run: 1}
        overrides: [{for: {subject: b}, first: {times: 5}}]
        steps:
          - gain: {name: first, times: 2}
          - gain: {name: extra, times: 100, when: {subject: a}}
          - gain: {times: 7, enabled: false}
          - cut: {input: extra}
          - level: {name: sum}
        """);
    assertEquals(List.of("a, 1=600", "b, 1=30"), Lab.rows(run, "sum"));
  }

  @Test
  void aLearnerFitsOnOneFileAndItsModelCanBeAppliedElsewhere() {
    RunRecord run = run("join: run\nsteps: [centre: {fit: {run: 1}}, cut, level: {name: sum}]");
    assertEquals(List.of("a=27", "b=54"), Lab.rows(run, "sum"));
    RunRecord applied =
        run(
            "where: {run: 2}\nsteps: [centre: {model: out/models/centre/a.model}, cut, level: {name: sum}]");
    assertEquals(List.of("a, 2=27", "b, 2=57"), Lab.rows(applied, "sum"));
    assertEquals(2, Lab.calls("fit"));
  }

  @Test
  void noGroupStepPoolsTheLevelsOfAVary() {
    RunRecord run =
        run(
            """
        join: run
        steps:
          - cut
          - vary: {size: {plain: [], double: [gain: 2]}}
          - level: {name: sum}
        group:
          - pool: {name: total}
          - pool: {name: again}
          - level: {name: pooled}
          - pool: {name: people, input: sum, by: subject, where: {size: double}}
        """);
    assertEquals(
        List.of("a, plain=33", "a, double=66", "b, plain=66", "b, double=132"),
        Lab.rows(run, "sum"));
    for (String step : List.of("total", "again", "pooled")) {
      assertEquals(List.of("plain=99", "double=198"), Lab.rows(run, step), step);
    }
    assertEquals(List.of("a, double=66", "b, double=132"), Lab.rows(run, "people"));
  }

  @Test
  void anInputMayBeAList() {
    RunRecord run =
        run(
            "join: run\nsteps: [cut, level: {name: one}, gain: 2, level: {name: two}]\ngroup: [pool: {name: total, input: [one, two], by: input}]");
    assertEquals(List.of("one=99", "two=198"), Lab.rows(run, "total"));
  }

  @Test
  void aChainRepeatsEveryAdaptingStep() {
    RunRecord run =
        run(
            "where: {subject: b, run: 1}\nsteps: [cut, gain: 3, gain: 5, probe: {name: own}]\ngroup: [probe: {name: pooled}]");
    assertEquals(List.of("b, 1=0", "b, 1=2", "b, 1=15"), Lab.rows(run, "own"));
    assertEquals(List.of("=1"), Lab.rows(run, "pooled"));
  }

  @Test
  void aSecondDeviceIsPutOnTheFirstOnesClock() {
    lab.recording("c.eeg", 1, "Cz Pz", "S1 2 S2 3.5 S1 6 S2 6.9 S1 9")
        .recording("c.nirs", 7, "Cz", "1 0.5 2 2 2 5.4 1 7.5");
    String study =
        "recordings: {eeg: \"{subject}.eeg\", nirs: \"{subject}.nirs\"}\nsteps: [cut: {events: S1, stream: nirs}, cut: S1, level: {name: light, stream: nirs}, level: {name: volts}]";
    RunRecord run = lab.run(study);
    assertEquals(List.of("c=21"), Lab.rows(run, "light"));
    assertEquals(List.of("c=3"), Lab.rows(run, "volts"));
    assertTrue(
        run.recordings()
            .getFirst()
            .notes()
            .getFirst()
            .contains("by 4 triggers (of 4 and 5): offset 1.5 s"));
  }

  @Test
  void aRecordingInMemoryRunsWithGivenModels() {
    Study study = lab.study("live: true\nrecordings: \"{block}.xdf\"\nsteps: [centre, cut, level]");
    Recording recording =
        Signals.recording(Channels.of("Cz"), 10, 5, (channel, time) -> 9, Event.of(1, "go"));
    Map<String, Result> results =
        study.runOn(
            recording,
            Factors.NONE,
            Map.of("centre", Model.of("centre").with("offset", 4)),
            Monitor.NONE);
    assertEquals(5, Stages.value(results.get("level"), "sum"));
  }
}
