package org.nasion.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nasion.core.text.TextTable;
import org.nasion.plugins.store.Folders;

/** Opens, builds and runs what the users of each release may have saved. */
class FixturesTest {
  private static final double TOLERANCE = 0.001;

  static List<Path> releases() {
    return Folders.children(Product.root().resolve("releng/fixtures")).stream()
        .filter(Files::isDirectory)
        .toList();
  }

  /** The built product, in a folder that holds a copy of the release's files. */
  private static Product withCopyOf(Path release, Path folder) throws IOException {
    for (Path file : Folders.files(release)) {
      Path copy = folder.resolve(release.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
    return Product.built(folder);
  }

  /** Each value by the cells of these columns. */
  private static Map<List<String>, Double> values(TextTable table, List<String> keys) {
    Map<List<String>, Double> values = new HashMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      int at = row;
      values.put(
          keys.stream().map(key -> table.text(at, table.column(key))).toList(),
          table.number(row, table.column("value")));
    }
    return values;
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aStudyWithEditsAndSavedModelsGivesItsTables(Path release, @TempDir Path folder)
      throws IOException {
    withCopyOf(release, folder).run("run", "study/study.yaml", "--out", "out", "--no-report");
    List<Path> tables = Folders.children(release.resolve("study/expected"));
    assertFalse(tables.isEmpty());
    for (Path file : tables) {
      TextTable then = TextTable.read(file);
      List<String> keys =
          then.header().stream().filter(name -> !List.of("value", "note").contains(name)).toList();
      Map<List<String>, Double> now =
          values(TextTable.read(folder.resolve("out").resolve(file.getFileName())), keys);
      values(then, keys)
          .forEach(
              (row, value) ->
                  assertEquals(
                      value, now.getOrDefault(row, Double.NaN), TOLERANCE, file + " " + row));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aSessionIsDecodedAsItWasLive(Path release, @TempDir Path folder) throws IOException {
    String said = withCopyOf(release, folder).run("session", "session");
    assertTrue(Pattern.compile("\\b([1-9]\\d*) of \\1 decoded trials").matcher(said).find(), said);
  }

  @ParameterizedTest
  @MethodSource("releases")
  @Tag("slow")
  void aPlugInBuildsAndRuns(Path release, @TempDir Path folder) throws IOException {
    Product nasion = withCopyOf(release, folder);
    assertTrue(nasion.shell("plug-in/build").contains("2 passed, 0 failed"));
    nasion.run("plugins", "install", "plug-in");
    nasion.run(
        "run", nasion.study("rectified", "rectify", "average", Product.MEASURE), "--out", "out");
    assertEquals(3.8, nasion.values("peak", "b", "mean")[0], 0.4);
  }
}
