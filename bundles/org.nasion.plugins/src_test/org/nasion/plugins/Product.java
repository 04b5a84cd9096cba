package org.nasion.plugins;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.format.Formats;
import org.nasion.core.text.TextTable;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.testkit.ProductRun;
import org.nasion.testkit.Signals;

/**
 * A built Nasion, run as a user does, with a home folder of its own.
 *
 * @param folder where commands are run
 */
record Product(Path command, Path folder, Map<String, String> environment) {

  /** A step that gives the size of the response in {@link #study}. */
  static final String MEASURE =
      "measure: {name: peak, kind: mean, channels: [Cz], window: [350 ms, 450 ms]}";

  /** The one that the build made. Without it the test is skipped. */
  static Product built(Path folder) {
    String command = System.getProperty("nasion.command", "");
    assumeTrue(!command.isEmpty(), "there is no built product");
    return new Product(
        Path.of(command),
        folder,
        Map.of("PATH", Path.of(command).getParent() + File.pathSeparator + System.getenv("PATH")));
  }

  static Path root() {
    return Path.of(System.getProperty("nasion.root"));
  }

  private String execute(int status, List<String> words) {
    Map<String, String> own = new HashMap<>(environment);
    own.put("NASION_HOME", folder.resolve("home").toString());
    ProductRun run = ProductRun.of(words, folder, own).expect(status);
    return run.err() + run.out();
  }

  /** Runs any program, which must succeed, and gives what it printed. */
  String shell(String... words) {
    return execute(0, List.of(words));
  }

  String run(String... arguments) {
    return execute(0, line(arguments));
  }

  /** Asserts that Nasion takes this for the user's mistake, and says so in these words. */
  void refuses(String said, String... arguments) {
    String text = execute(2, line(arguments));
    assertTrue(text.contains(said), text);
  }

  private List<String> line(String... arguments) {
    return Stream.concat(Stream.of(command.toString()), Arrays.stream(arguments)).toList();
  }

  /**
   * Writes NAME.yaml, a study of one simulated recording. Its 80 events alternate between a and b,
   * after which Cz rises or falls, in noise.
   */
  String study(String name, String... steps) throws IOException {
    Path file = folder.resolve("s01.vhdr");
    if (!Files.exists(file)) {
      Signals.Formula noise = Signals.noise(1);
      Event[] events =
          IntStream.range(0, 80)
              .mapToObj(i -> Event.of(2 + 2 * i, i % 2 == 0 ? "a" : "b"))
              .toArray(Event[]::new);
      Formats.write(
          ClasspathCatalog.get(),
          Signals.recording(
              Channels.of("Cz", "Pz"),
              50,
              164,
              (channel, time) ->
                  noise.at(channel, time)
                      + (channel > 0
                          ? 0
                          : (time % 4 >= 2 ? 4 : -4)
                              * Math.exp(-Math.pow((time % 2 - 0.4) / 0.15, 2))),
              events),
          file);
    }
    Files.writeString(
        folder.resolve(name + ".yaml"),
        "format: 1\nrecordings: \"{subject}.vhdr\"\nsteps:\n  - epochs: {events: [a, b], window: [-200 ms, 1 s]}\n"
            + Arrays.stream(steps).map(step -> "  - " + step + "\n").collect(Collectors.joining()));
    return name + ".yaml";
  }

  /** A step, named after its decoder, that tells a from b. */
  static String decoding(String decoder) {
    return "classify: {name: %1$s, model: %1$s, folds: 2, permutations: 0}".formatted(decoder);
  }

  /** The values in out/NAME.csv of the rows that hold all these cells. */
  double[] values(String name, String... cells) {
    TextTable table = TextTable.read(folder.resolve("out").resolve(name + ".csv"));
    return IntStream.range(0, table.rows().size())
        .filter(row -> table.rows().get(row).containsAll(List.of(cells)))
        .mapToDouble(row -> table.number(row, table.column("value")))
        .toArray();
  }
}
