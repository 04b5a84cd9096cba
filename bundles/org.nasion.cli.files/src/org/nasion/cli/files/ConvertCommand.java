package org.nasion.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nasion.core.InputException;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Terminal;
import org.nasion.core.format.Formats;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.PositionFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nasion convert}. */
@About(
    summary = "Writes a recording, or its electrode positions, in another format.",
    details =
        "The ending of the new name chooses the format: .vhdr, .edf, .bdf, .set, .snirf, .xdf, .asc, .csv or .tsv. Positions go to .ced or, with --positions, to .tsv. Whatever the new format cannot hold is reported.")
public final class ConvertCommand implements Command {
  @Parameters(
      index = "0",
      paramLabel = "FROM",
      description = "A recording, a NIRx folder, or a file of positions.")
  private Path from = Path.of("");

  @Parameters(index = "1", paramLabel = "TO", description = "The file to write.")
  private Path to = Path.of("");

  @Option(names = "--stream", paramLabel = "NAME", description = "Writes only this stream.")
  private String stream = "";

  @Option(
      names = "--positions",
      description = "Writes the electrode positions, and not the samples.")
  private boolean positions;

  @Option(
      names = "--force",
      description = "Replaces files that exist, but never the recording's own.")
  private boolean force;

  @Mixin private Reading reading = new Reading();

  @Override
  public int run(Terminal terminal) {
    Catalog catalog = terminal.catalog();
    List<String> notes = new ArrayList<>();
    boolean wantsPositions = positions || PositionFiles.isOneByName(to);
    List<Path> written = List.of(to);
    if (PositionFiles.isOneByName(from)
        || wantsPositions && from.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")) {
      requireFree(written, List.of(from));
      NamedPositions located = PositionFiles.read(from);
      notes.addAll(located.notes());
      PositionFiles.write(
          located.attachTo(Channels.of(located.positions().keySet().toArray(String[]::new))), to);
    } else {
      written = wantsPositions ? written : Formats.writer(catalog, to).filesWritten(to);
      requireFree(written, Formats.files(catalog, from));
      Recording recording = reading.read(catalog, from).focusOn(stream);
      recording = stream.isEmpty() ? recording : recording.withStreams(List.of(recording.stream()));
      notes.addAll(recording.notes());
      if (wantsPositions) {
        PositionFiles.write(recording.channels(), to);
      } else {
        notes.addAll(Formats.write(catalog, recording, to));
      }
    }
    notes.forEach(note -> terminal.err().println("note: " + note.replaceAll("\\p{Cc}", " ")));
    written.forEach(terminal.out()::println);
    return 0;
  }

  private void requireFree(List<Path> targets, List<Path> sources) {
    for (Path target : targets.stream().filter(Files::exists).toList()) {
      try {
        for (Path source : sources) {
          if (Files.isSameFile(source, target)) {
            throw InputException.inFile(
                target,
                "this is part of what is being read, which is never written to; choose another name or folder");
          }
        }
      } catch (IOException e) {
        throw InputException.of(target, e);
      }
      if (!force) {
        throw InputException.inFile(
            target, "it exists already; choose another name, or add --force to replace it");
      }
    }
  }
}
