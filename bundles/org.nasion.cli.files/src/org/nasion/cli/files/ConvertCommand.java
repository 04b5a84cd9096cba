package org.nasion.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Command;
import org.nasion.core.extension.Terminal;
import org.nasion.core.format.Formats;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.PositionFiles;
import org.nasion.core.run.DraftFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nasion convert}. */
@About(
    summary = "Writes a recording, or its electrode positions, in another format.",
    details =
        "The ending of the new name chooses the format: .vhdr, .edf, .bdf, .set, .fif, .snirf, .xdf, .asc, .csv or .tsv. Positions go to .ced or, with --positions, to .tsv. Whatever the new format cannot hold is reported.")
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
    List<Path> written;
    if (PositionFiles.isOne(from)
        || wantsPositions && from.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")) {
      NamedPositions located = PositionFiles.read(from);
      notes.addAll(located.notes());
      Channels channels =
          located.attachTo(Channels.of(located.positions().keySet().toArray(String[]::new)));
      written = write(List.of(from), notes, file -> positions(channels, file));
    } else {
      List<Path> sources = Formats.files(catalog, from);
      requireFree(
          wantsPositions ? List.of(to) : Formats.writer(catalog, to).filesWritten(to), sources);
      Recording whole = reading.read(catalog, from).focusOn(stream);
      Recording recording = stream.isEmpty() ? whole : whole.withStreams(List.of(whole.stream()));
      notes.addAll(recording.notes());
      written =
          write(
              sources,
              notes,
              file ->
                  wantsPositions
                      ? positions(recording.channels(), file)
                      : Formats.write(catalog, recording, file));
    }
    notes.forEach(note -> terminal.err().println("note: " + note.replaceAll("\\p{Cc}", " ")));
    written.forEach(terminal.out()::println);
    return 0;
  }

  private static List<String> positions(Channels channels, Path file) {
    PositionFiles.write(channels, file);
    return List.of();
  }

  /** Drafts all the files, and puts them in place only if each may be. Gives them, TO first. */
  private List<Path> write(
      List<Path> sources, List<String> notes, Function<Path, List<String>> writer) {
    Path folder = Objects.requireNonNullElse(to.getParent(), Path.of(""));
    try (DraftFolder draft = DraftFolder.in(folder)) {
      writer.apply(draft.path().resolve(to.getFileName())).stream()
          .map(DraftFolder::withFinalPaths)
          .forEach(notes::add);
      List<String> names =
          draft.names().stream()
              .sorted(Comparator.comparing(name -> !folder.resolve(name).equals(to)))
              .toList();
      List<Path> targets = names.stream().map(folder::resolve).toList();
      requireFree(targets, sources);
      names
          .reversed()
          .forEach(name -> WholeFile.move(draft.path().resolve(name), folder.resolve(name)));
      return targets;
    } catch (InputException e) {
      throw DraftFolder.withFinalPaths(e);
    }
  }

  private void requireFree(List<Path> targets, List<Path> sources) {
    for (Path target :
        targets.stream().filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)).toList()) {
      try {
        for (Path source : sources) {
          if (Files.exists(source)
              && Files.exists(target)
              && target.toRealPath().startsWith(source.toRealPath())) {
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
