package org.nasion.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileNamesTest {
  @Test
  void signsAreSpeltAndOrdinaryLevelsKeepTheirNames() {
    assertEquals(
        Map.of(
            "<500", "lt500", ">=500", "ge500", "-1", "minus1", "1", "1", "S 1", "S-1", "run-2",
            "run-2"),
        FileNames.apart(List.of("<500", ">=500", "-1", "1", "S 1", "run-2"), level -> level));
  }

  @Test
  void anyLevelsGetNamesOfTheirOwnInAnyOrder() {
    SplittableRandom random = new SplittableRandom(1);
    String letters = "aAéÉ1-<> ./?";
    List<String> levels =
        Stream.generate(
                () ->
                    random
                        .ints(1 + random.nextInt(4), 0, letters.length())
                        .mapToObj(i -> letters.substring(i, i + 1))
                        .collect(Collectors.joining()))
            .limit(2000)
            .distinct()
            .toList();
    Map<String, String> names = FileNames.apart(levels, level -> level);
    assertEquals(levels.size(), names.values().stream().map(FileNames::folded).distinct().count());
    assertEquals(names, FileNames.apart(levels.reversed(), level -> level));
  }

  @Test
  void aPathFromAFolderHasForwardSlashes() {
    assertEquals("../b/c.edf", FileNames.from(Path.of("a"), Path.of("b", "c.edf")));
  }
}
