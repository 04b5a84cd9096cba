package org.nasion.stage.bins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Timeline;
import org.nasion.core.stage.Result;
import org.nasion.testkit.PublicData;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class BinsTest {
  @TempDir private Path folder = Path.of("");

  /** Events written as label@ms, with a boundary at 9 s. */
  private static Recording recording(String events) {
    Recording plain =
        Signals.recording(
            Channels.of("Cz"),
            100,
            12,
            (_, _) -> 0,
            Arrays.stream(events.split(" "))
                .map(
                    text ->
                        Event.of(Double.parseDouble(text.split("@")[1]) / 1000, text.split("@")[0]))
                .toArray(Event[]::new));
    return plain.withStream(
        plain.stream()
            .withSamples(
                plain.channels(), Timeline.regular(100, 1200, 900), plain.stream().samples()));
  }

  private Result run(String file, String settings, String events) throws IOException {
    Files.writeString(folder.resolve("bins.txt"), file);
    return StageContract.check(
        new Bins(),
        "{file: bins.txt" + settings + "}",
        recording(events),
        new TestContext().inFolder(folder));
  }

  private String times(String descriptor, String settings, String events) throws IOException {
    return run("bin 1\nhit\n" + descriptor, settings, events)
        .get(Recording.class)
        .events(List.of("hit"))
        .stream()
        .map(event -> Numbers.brief(1000 * event.time()))
        .collect(Collectors.joining(" "));
  }

  @Test
  void codesRangesAndSequences() throws IOException {
    String events = "3@100 7@200 9@300 4@400 S7@500 25@600 8@700";
    assertEquals("200 500 600 700", times(".{7;8,20-29}", "", events));
    assertEquals("200", times("{3}.{7}{9}", "", events));
    assertEquals("700", times("{~3;4}.{7;8}", "", events));
    assertEquals("500", times("{9}{4}.{*}{*}{8}", "", events));
    assertEquals("", times(".{8}{*}{*}", "", events));
    assertEquals("500", times("{9}.{7}", ", ignore: [4]", events));
  }

  @Test
  void timesIncludeTheirEndsAndPassOverOtherEvents() throws IOException {
    String events = "7@1000 5@1100 9@1150 7@3000 9@3900 7@5000 9@5100 9@5901 7@8800 9@9100";
    assertEquals("1000 3000", times(".{7}{t<150-900>9}", "", events));
    assertEquals("3000", times(".{7}{t<150-900>9}", ", forbid: [5, -99]", events));
    assertEquals("1000 3000 8800", times(".{7}{t<150-900>9}", ", forbid: []", events));
    assertEquals("5000", times(".{7}{t<150-900>~9;10}", "", events));
    assertEquals("1150 5100", times("{t<100-200>7}.{9}", "", events));
    assertEquals("", times(".{7}{t<0-900>9}{t<0-900>5}", "", events));
    assertEquals("1000", times(".{7}{t<0-900>~3}{5}", "", events));
  }

  @Test
  void flagsReactionTimesAndTheEventList() throws IOException {
    Result result =
        run(
            "# a comment\r\nBIN 01\t\r\nanswered\r\n\r\n. {7:fa<0x>} {t<150-900> 9 :wb<1x> :rt<“press, {fast}”>}\r\nbin 2\r\nstray\r\n.{9:~fb<1x>}\r\n",
            ", codes: {go: 7}",
            "go@1000 9@1350 9@4000");
    assertEquals(0.35, Stages.value(result, "rt", "reaction", "press, {fast}"), 1e-9);
    assertEquals(
        Factors.of("bin", 1, "rt-press, {fast}", "0.35"),
        result.get(Recording.class).events(List.of("answered")).getFirst().attributes());
    assertEquals(
        List.of(
            "1,7,go,1,0,,00000000,00000000,1",
            "2,9,9,1.35,0,350,00000000,00000010,",
            "3,9,9,4,0,2650,00000000,00000000,2",
            "4,-99,boundary,9,0,5000,00000000,00000000,"),
        Files.readAllLines(folder.resolve("output-events.csv")).subList(1, 5));
  }

  @Test
  void anEmptyBinIsAConditionWithNoTrial() throws IOException {
    Recording binned = run("bin 1\nnever\n.{5}\n", "", "7@1000").get(Recording.class);
    assertEquals(
        List.of("never"),
        Stages.run("epochs", "{events: [never], window: [0 s, 1 s]}", binned)
            .get(Epochs.class)
            .conditions());
  }

  @Test
  void mistakesAreRefusedWithTheirLine() {
    Map.of(
            "bin 2\na\n.{1}",
            ":1: expected \"bin 1\"",
            "bin 1\n.{1}\nbin 2\nb\n.{2}",
            ":1: the bin needs a label",
            "bin 1\na\n\n{1}{2}",
            ":4: one dot",
            "bin 1\na\n.{1}{2",
            ":3: cannot read \"{2\"",
            "bin 1\na\n.{1}{t<9-3>2}",
            "must start below",
            "bin 1\na\n.{9-3}",
            "ends below",
            "bin 1\na\n{1:rt<\"x\">}.{2}",
            "reaction time",
            "bin 1\na\n.{1 2}",
            "is no code",
            "bin 1\na\n.{1:fa<111111111>}",
            "more than its 8",
            "bin 1\na\n.{1}\nbin 2\na\n.{2}",
            "labels: number")
        .forEach(
            (file, message) ->
                assertTrue(
                    String.valueOf(
                            assertThrows(InputException.class, () -> run(file, "", "1@100"))
                                .getMessage())
                        .contains(message),
                    message));
  }

  @Test
  void theFilesOfErpCoreAreRead() {
    Map.of("ERN", 6, "LRP", 6, "MMN", 2, "N170", 4, "P3", 2, "P3_RTs", 8)
        .forEach(
            (name, count) ->
                assertEquals(
                    count,
                    DescriptorFile.read(PublicData.file("data/erplab/BDF_" + name + ".txt"))
                        .size()));
    TestContext context =
        new TestContext()
            .inFolder(
                Objects.requireNonNull(PublicData.file("data/erplab/BDF_P3.txt").getParent()));
    Result result =
        Stages.run(
            new Bins(),
            "{file: BDF_P3_RTs.txt, export: false}",
            recording("11@1000 201@1400 12@2000 201@2300 22@3000 202@3500 13@5000 201@6500"),
            context);
    assertArrayEquals(new double[] {1, 1, 1, 0, 1, 1, 1, 0}, Stages.values(result, "count"));
    assertEquals(0.5, Stages.value(result, "rt", "bin", 7), 1e-9);
  }
}
