package org.nasion.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.engine.Product;

/** Keeps a bug's trace off the terminal and in a file that can be sent to us. */
final class BugLog {
  private BugLog() {}

  /** Gives a sentence that says where the trace is, or the trace if it cannot be saved. */
  static String write(Throwable bug, List<String> arguments) {
    StringWriter trace = new StringWriter();
    bug.printStackTrace(new PrintWriter(trace));
    Path file =
        Path.of(
            System.getProperty("nasion.home", System.getProperty("java.io.tmpdir")),
            "logs",
            "bug-" + Instant.now().toString().replace(':', '-') + ".log");
    try {
      WholeFile.write(
          file,
          "Nasion "
              + Product.version()
              + ", Java "
              + Runtime.version()
              + ", "
              + System.getProperty("os.name")
              + "\nnasion "
              + String.join(" ", arguments)
              + "\n\n"
              + trace);
      return "The trace is in " + file;
    } catch (InputException unwritable) {
      return trace.toString();
    }
  }
}
