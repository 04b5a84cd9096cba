package org.nasion.ui.form;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.settings.Node;

class MistakesTest {
  @Test
  void eachMistakeGoesToItsSetting() {
    assertEquals(
        Set.of("rate", "delays"),
        Mistakes.of(
                ReadOptions.class,
                (Node.Mapping)
                    Node.parse("{rate: -1 Hz, channels-in-rows: true, delays: {Robot: soon}}"))
            .keySet());
    assertEquals(
        Optional.of("channels"),
        Mistakes.holderOf(
            "p3: no channel \"Pzz\"; did you mean \"Pz\"?",
            (Node.Mapping) Node.parse("{kind: mean, channels: [Cz, Pzz]}")));
  }
}
