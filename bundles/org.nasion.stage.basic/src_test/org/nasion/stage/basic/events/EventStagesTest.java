package org.nasion.stage.basic.events;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.format.Formats;
import org.nasion.core.stage.Result;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class EventStagesTest {
  private static final Recording MARKED =
      Signals.recording(
          Channels.of("Cz"),
          100,
          20,
          (_, _) -> 0,
          Event.of(2, "11"),
          Event.of(5, "12"),
          Event.of(12, "11"),
          Event.of(13, "end"));
  private static final Recording JOINED =
      MARKED.withParts(
          List.of(
              new Part("a", Factors.of("run", 1), 0, 10),
              new Part("b", Factors.of("run", 2), 10, 20)));

  @TempDir private Path folder = Path.of("");

  private static List<String> events(Result result) {
    return result.get(Recording.class).events().stream()
        .map(
            event ->
                (event.label() + "@" + Numbers.brief(event.time()) + " " + event.attributes())
                    .strip())
        .toList();
  }

  private static Recording cue(Signals.Formula formula) {
    return Signals.recording(Channels.of("LabJack"), 500, 10, formula);
  }

  private TestContext with(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return new TestContext().inFolder(folder).withFactors(Factors.of("subject", "P1"));
  }

  @Test
  void eventsAreShiftedRenamedAndAddedByPeriod() {
    assertEquals(
        List.of("11@1.995", "12@5", "11@12", "end@13"),
        events(StageContract.check(new ShiftEvents(), "{by: -5 ms, events: [11]}", MARKED)).stream()
            .map(text -> text.replace("11.99", "12"))
            .toList());
    assertEquals(
        List.of("12@2", "11@5", "12@12"),
        events(
            StageContract.check(
                new RenameEvents(), "{labels: {11: 12, 12: 11}, drop: [end]}", MARKED)));
    assertEquals(
        List.of("tick@5", "tick@9", "tick@15", "tick@19"),
        events(
            StageContract.check(
                new PeriodicEvents(), "{period: 4 s, start: 5 s}", JOINED.withEvents(List.of()))));
    assertTrue(Stages.refusal(new PeriodicEvents(), "{period: 1 us}", MARKED).contains("limit"));
  }

  @Test
  void noisyPulsesOfEitherSignGiveOneEventEachAndASpikeSetsNoThreshold() {
    for (int sign : new int[] {1, -1}) {
      Signals.Formula noise = Signals.noise(1);
      Recording recording =
          cue(
              (channel, time) ->
                  300
                      + sign * (time % 3 >= 1 && time % 3 < 1.2 ? 5 : 0)
                      - sign * (time == 5.5 ? 100 : 0)
                      + 0.3 * noise.at(channel, time));
      assertEquals(
          List.of("cue@1", "cue@4", "cue@7"),
          events(StageContract.check(new CueEvents(), "LabJack", recording)));
    }
  }

  @Test
  void noiseAndFlatLinesHoldNoCue() {
    assertTrue(
        Stages.refusal(new CueEvents(), "LabJack", cue(Signals.noise(2)))
            .contains("no clear pulses"));
    assertTrue(Stages.refusal(new CueEvents(), "LabJack", cue((_, _) -> 1)).contains("flat"));
  }

  @Test
  void codesBecomeLabels() {
    assertEquals(
        List.of("3@2", "7@3", "3@6"),
        events(
            StageContract.check(
                new CueEvents(),
                "{channel: LabJack, codes: true}",
                cue((_, time) -> new int[] {0, 0, 3, 7, 0, 0, 3, 0, 0, 0}[(int) time]))));
  }

  @Test
  void aTableGivesEachJoinedFileItsEvents() throws IOException {
    TestContext context =
        with(
            "all.csv",
            "subject;run;onset;type;value\r\nP1;1;1500,5;go;a\r\nP2;1;2000;go;b\r\nP1;02;500;stop;c\r\nP1;2;n/a;go;d\r\n");
    assertEquals(
        List.of("go@1.5 log-value a", "stop@10.5 log-value c"),
        events(
            StageContract.check(
                new ReadEvents(), "{file: all.csv, unit: ms, replace: true}", JOINED, context)));
    assertEquals(
        List.of("all.csv:5: the row has no time, and was passed over"), context.warnings());
    assertTrue(
        String.valueOf(
                assertThrows(
                        InputException.class,
                        () -> Stages.run(new ReadEvents(), "{file: all.csv}", JOINED, context))
                    .getMessage())
            .contains("unit"));
  }

  @Test
  void aLogIsMatchedFileByFileAndNeverShifted() throws IOException {
    with("P1_1.csv", "code,hand\n11,left\n12,right\n");
    TestContext context = with("P1_2.csv", "code,hand\n11,both\n");
    String settings =
        "{file: \"{subject}_{run}.csv\", events: [11, 12], columns: [hand], check: code}";
    assertEquals(
        List.of("11@2 hand left", "12@5 hand right", "11@12 hand both", "end@13"),
        events(StageContract.check(new TrialLog(), settings, JOINED, context)));
    Map.of(
            "code,hand\n11,left\n",
            "1 row for 2 events",
            "code,hand\n12,left\n11,left\n",
            "P1_1.csv:2: the log has \"12\"")
        .forEach(
            (log, message) ->
                assertTrue(
                    String.valueOf(
                            assertThrows(
                                    InputException.class,
                                    () ->
                                        Stages.run(
                                            new TrialLog(),
                                            settings,
                                            JOINED,
                                            with("P1_1.csv", log)))
                                .getMessage())
                        .contains(message),
                    message));
  }

  @Test
  void aLogsColumnsAreToldFromATablesOwnInAnyCase() throws IOException {
    TestContext context = with("log.csv", "run,Value\n1,a\n1,b\n2,c\n");
    assertEquals(
        List.of("11@2 log-Value a", "12@5 log-Value b", "11@12 log-Value c", "end@13"),
        events(Stages.run(new TrialLog(), "{file: log.csv, events: [11, 12]}", JOINED, context)));
  }

  @Test
  void aHypnogramInEdfIsReadAsATable() throws IOException {
    List<Event> stages =
        List.of(
            new Event(0, 3, "Sleep stage W", Factors.NONE),
            new Event(3, 4, "Sleep stage 2", Factors.NONE));
    Recording night = Recording.of(Channels.of("Cz"), 10, new Block(1, 100), List.of());
    Formats.write(ClasspathCatalog.get(), night.withEvents(stages), folder.resolve("stages.edf"));
    assertEquals(
        stages,
        Stages.run(new ReadEvents(), "{file: stages.edf}", night, with("other.csv", ""))
            .get(Recording.class)
            .events());
  }
}
