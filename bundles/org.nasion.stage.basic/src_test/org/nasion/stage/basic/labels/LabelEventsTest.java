package org.nasion.stage.basic.labels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.testkit.Signals;
import org.nasion.testkit.StageContract;
import org.nasion.testkit.Stages;
import org.nasion.testkit.TestContext;

class LabelEventsTest {
  private static final Recording INPUT =
      Signals.recording(
          Channels.of("Cz"),
          10,
          50,
          Signals.noise(1),
          Event.of(1, "101"),
          Event.of(5, "go"),
          Event.of(11, "102"),
          Event.of(15, "go"),
          Event.of(25, "go"),
          Event.of(31, "101"),
          Event.of(32, "102"),
          Event.of(35, "go"));

  @Test
  void anEventTakesItsOwnCuesLabelOrNone() {
    TestContext context = new TestContext();
    Recording output =
        StageContract.check(
                new LabelEvents(),
                "{events: [go], cues: {left: [101], right: [102]}, within: [-8 s, 0 s]}",
                INPUT,
                context)
            .get(Recording.class);
    assertEquals(
        List.of(Event.of(5, "left"), Event.of(15, "right")),
        output.events(List.of("left", "right")));
    assertTrue(context.warnings().getFirst().startsWith("2 of 4 events got no label"));
  }

  @Test
  void aLabelThatIsTakenIsRefused() {
    assertTrue(
        Stages.refusal(
                new LabelEvents(), "{events: [go], cues: [101, 102], within: [-8 s, 0 s]}", INPUT)
            .contains("already"));
  }
}
