package org.nasion.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Extension;
import org.nasion.core.extension.Point;
import org.nasion.core.extension.Terminal;
import org.nasion.core.stage.Stage;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.ProductRun;
import org.nasion.testkit.StageContract;

class CommandsTest {
  @About(summary = "Fails.")
  public static final class Buggy implements Command {
    @Override
    public int run(Terminal terminal) {
      throw new ArithmeticException("planted");
    }
  }

  private static ProductRun run(String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false,
            ClasspathCatalog.get().with(Point.COMMAND, "buggy", Buggy.class));
    return new ProductRun(
        new Nasion(terminal).execute(List.of(words)),
        out.toString(StandardCharsets.UTF_8),
        err.toString(StandardCharsets.UTF_8));
  }

  static Stream<String> commands() {
    return ClasspathCatalog.get().all(Point.COMMAND).stream().map(Extension::name);
  }

  static Stream<String> stages() {
    return ClasspathCatalog.get().all(Point.STAGE).stream().map(Extension::name);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelp(String command) {
    assertTrue(run(command, "--help").expect(0).out().contains("Usage: nasion " + command));
  }

  @ParameterizedTest
  @MethodSource("stages")
  void everyStageIsDeclaredInFullAndExplained(String stage) {
    StageContract.checkDeclaration(
        ClasspathCatalog.get().get(Point.STAGE, stage).create(Stage.class));
    assertTrue(run("stages", stage).expect(0).out().contains("Takes: "));
  }

  @Test
  void aSlipGetsASuggestion() {
    assertTrue(run("rnu").expect(2).err().contains("did you mean \"run\"?"));
    assertTrue(run("stages", "fitler").expect(2).err().contains("did you mean \"filter\"?"));
  }

  @Test
  void aBugsTraceGoesToTheLogThatIsNamed() throws IOException {
    String said = run("buggy").expect(1).err();
    assertFalse(said.contains("\tat "));
    Path log =
        Path.of(
            said.substring(said.indexOf("The trace is in ") + "The trace is in ".length()).strip());
    assertTrue(Files.readString(log).contains("\tat org.nasion.cli.CommandsTest"));
    Files.delete(log);
  }
}
