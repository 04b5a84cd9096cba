package org.nasion.cli.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Extension;
import org.nasion.core.extension.Terminal;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.Format;
import org.nasion.core.format.Formats;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.PositionFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nasion info}. */
@About(
    summary = "Shows what a recording holds, and what was repaired or assumed.",
    details =
        "It reads the one file named, with no BIDS sidecars. For a BIDS folder it lists the recordings, and for a file of electrode positions their names.")
public final class InfoCommand implements Command {
  @Parameters(
      paramLabel = "FILE",
      description = "A recording, a NIRx or BIDS folder, or a file of positions.")
  private Path file = Path.of("");

  @Option(
      names = "--stats",
      description = "Reads every sample, and gives each channel's mean, spread and range.")
  private boolean stats;

  @Option(names = "--json", description = "Prints everything as JSON.")
  private boolean json;

  @Mixin private Reading reading = new Reading();

  @Override
  public int run(Terminal terminal) {
    terminal.out().print(describe(terminal.catalog()));
    return 0;
  }

  private String describe(Catalog catalog) {
    if (PositionFiles.isOne(file)) {
      NamedPositions located = PositionFiles.read(file);
      return json ? JsonInfo.of(located) : PlainInfo.of(file, located);
    }
    Extension format = Formats.recognise(catalog, file);
    if (format.create(Format.class) instanceof Dataset dataset) {
      try {
        List<Dataset.Entry> entries = dataset.list(file);
        return json ? JsonInfo.of(file, entries) : PlainInfo.of(file, entries);
      } catch (IOException e) {
        throw InputException.of(file, e);
      }
    }
    Recording recording = reading.read(catalog, file);
    return json
        ? JsonInfo.of(format.name(), recording, stats)
        : PlainInfo.of(file, format.name(), recording, stats);
  }
}
