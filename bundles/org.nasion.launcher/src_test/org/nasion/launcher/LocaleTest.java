package org.nasion.launcher;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.testkit.ProductRun;

class LocaleTest {
  /** The shell makes the accented name, since this test's own Java may have no locale. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void anAccentedFileOpensThoughALocaleIsNotInstalled(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("plain"), "time,Cz\n0,1\n0.01,2\n0.02,1\n");
    ProductRun.in(folder, "info", "plain").expect(0);
    String script =
        "name=$(printf 's\\303\\251ance.csv'); cp plain \"$name\"; \"$0\" info \"$name\"; status=$?; rm \"$name\"; exit $status";
    for (String variable : List.of("LANG", "LC_TIME")) {
      Map<String, String> locale =
          Map.of(
              "LC_ALL",
              "",
              "LC_CTYPE",
              variable.equals("LANG") ? "" : "C.UTF-8",
              variable,
              "xx_YY.UTF-8");
      ProductRun run =
          ProductRun.of(
              List.of("sh", "-c", script, System.getProperty("nasion.command")), folder, locale);
      assertTrue(run.expect(0).out().contains("séance"), variable);
    }
  }
}
