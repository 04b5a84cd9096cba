package org.nasion.engine.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;
import org.nasion.core.run.FileNames;
import org.nasion.engine.cache.Digests;

/**
 * The files that a study has made. Each writer adds a list of its own before it puts its files in
 * place, so tasks on several hosts need no lock, and a kill leaves no file unaccounted for. A whole
 * run replaces the lists by one.
 */
final class Ledger {
  /** The ledger's folder among the results. */
  static final String FOLDER = ".made";

  private static final String ENDING = ".list";

  private final Path folder;
  private final Set<Path> lists = new HashSet<>();
  private final Map<String, Set<Entry>> byFoldedName = new HashMap<>();
  private boolean isRead;

  /**
   * One content that a file has had.
   *
   * @param digest empty where the file is the study's, but may have been changed since
   * @param stamp its size and time, by which a large file is known without being read
   * @param origin what it was made from, or empty
   */
  record Entry(String name, String digest, String stamp, String origin) {
    private String line() {
      return String.join(
              "\t", digest, stamp, origin, name.replace("\\", "\\\\").replace("\n", "\\n"))
          + "\n";
    }

    private static Optional<Entry> of(String line) {
      String[] cells = line.split("\t", 4);
      try {
        return cells.length < 4
            ? Optional.empty()
            : Optional.of(new Entry(cells[3].translateEscapes(), cells[0], cells[1], cells[2]));
      } catch (IllegalArgumentException damaged) {
        return Optional.empty();
      }
    }

    /** No list may lead out of the folder of results. */
    boolean isInside() {
      return !name.matches("(?s)|[/\\\\].*|.:.*|(.*[/\\\\])?\\.\\.([/\\\\].*)?");
    }
  }

  Ledger(Path results) {
    folder = results.resolve(FOLDER);
  }

  /** Those of a name, in any spelling that a file system might take for it. */
  synchronized List<Entry> of(String name) {
    if (!isRead) {
      refresh();
    }
    return List.copyOf(byFoldedName.getOrDefault(FileNames.folded(name), Set.of()));
  }

  synchronized List<String> names() {
    refresh();
    return byFoldedName.values().stream()
        .flatMap(Set::stream)
        .map(Entry::name)
        .distinct()
        .sorted()
        .toList();
  }

  /** Reads the lists that others have added. */
  synchronized void refresh() {
    isRead = true;
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, "*" + ENDING)) {
      for (Path list : all) {
        if (lists.add(list)) {
          read(list);
        }
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private void read(Path list) throws IOException {
    try {
      Files.readAllLines(list).stream()
          .flatMap(line -> Entry.of(line).stream())
          .forEach(this::remember);
    } catch (NoSuchFileException _) {
      // A run has just merged it into another.
    }
  }

  private void remember(Entry entry) {
    if (entry.isInside()) {
      byFoldedName
          .computeIfAbsent(FileNames.folded(entry.name()), _ -> new LinkedHashSet<>())
          .add(entry);
    }
  }

  synchronized Path add(Collection<Entry> entries) {
    String text = entries.stream().map(Entry::line).sorted().collect(Collectors.joining());
    Path list = folder.resolve(Digests.of(text).substring(0, 32) + ENDING);
    if (!Files.exists(list)) {
      WholeFile.write(list, text);
    }
    lists.add(list);
    entries.forEach(this::remember);
    return list;
  }

  /** Forgets all that it has read, but for these. */
  synchronized void replaceBy(Collection<Entry> entries) {
    byFoldedName.clear();
    Path merged = add(entries);
    lists.stream().filter(list -> !list.equals(merged)).forEach(list -> list.toFile().delete());
    lists.retainAll(Set.of(merged));
  }
}
