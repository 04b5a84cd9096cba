package org.nasion.format.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nasion.core.Names;

/** Finds sidecars by the principle of inheritance, listing each folder once. */
final class Folders {
  private final Path root;
  private final Map<Path, List<Path>> contents = new HashMap<>();

  Folders(Path root) {
    this.root = root;
  }

  List<Path> contentOf(Path folder) throws IOException {
    List<Path> content = contents.get(folder);
    if (content == null) {
      try (Stream<Path> entries = Files.list(folder)) {
        content =
            entries.sorted(Comparator.comparing(Path::toString, Names.NATURAL_ORDER)).toList();
      }
      contents.put(folder, content);
    }
    return content;
  }

  /** From the most general to the most particular. */
  List<Path> sidecarsOf(Path recording) throws IOException {
    FileName name = FileName.of(recording);
    Set<String> kinds =
        Set.of(
            name.suffix() + ".json",
            "channels.tsv",
            "events.tsv",
            "electrodes.tsv",
            "coordsystem.json");
    List<Path> sidecars = new ArrayList<>();
    Path folder = root;
    for (Path step : root.relativize(recording)) {
      contentOf(folder).stream()
          .filter(
              file ->
                  kinds.contains(FileName.of(file).kind())
                      && FileName.of(file).appliesTo(name)
                      && !String.valueOf(file.getFileName()).startsWith("."))
          .sorted(Comparator.comparingInt(file -> FileName.of(file).entities().size()))
          .forEach(sidecars::add);
      folder = folder.resolve(step);
    }
    return sidecars;
  }
}
