package org.nasion.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Terminal;
import org.nasion.testkit.ClasspathCatalog;
import picocli.CommandLine;

/** Runs a command as the command line would, and gives what it printed. */
final class Commands {
  private Commands() {}

  static String run(Command command, Object... arguments) {
    new CommandLine(command)
        .parseArgs(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
    assertEquals(0, command.run(new Terminal(out, out, false, ClasspathCatalog.get())));
    return printed.toString(StandardCharsets.UTF_8);
  }
}
