package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopiesTest {
  @Test
  void aCopyUnderAnotherNameIsNamedAlsoOnARerun(@TempDir Path folder) {
    String events = "go 2" + " ".repeat(20_000);
    Lab lab =
        new Lab(folder)
            .recording("a.tiny", 1, "Cz", events)
            .recording("b.tiny", 2, "Cz", events)
            .recording("c.tiny", 1, "Cz", events);
    for (int run = 0; run < 2; run++) {
      assertEquals(
          List.of(
              "c.tiny holds the very same data as a.tiny, so tests count them twice; if one is a copy, exclude it"),
          lab.run("recordings: \"{subject}.tiny\"\nsteps: [cut]\n").recordings().stream()
              .flatMap(recording -> recording.notes().stream())
              .toList());
    }
  }
}
