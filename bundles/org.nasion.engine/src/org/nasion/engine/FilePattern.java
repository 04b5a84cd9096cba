package org.nasion.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;

/**
 * A study's {@code recordings}: a path in which {subject} captures a factor, {subject:8} takes
 * eight characters, and * stands for anything within one name.
 */
public final class FilePattern {
  private static final Pattern PIECE =
      Pattern.compile("\\{([\\p{L}][\\p{L}\\p{N}_-]*)(?::(\\d{1,3}))?}|\\*|[^{}*]+");
  private static final int MOST_WILDCARDS = 12;

  /** Folders at the top of a disk, which are closed to its users. */
  private static final Set<String> OF_A_DISK =
      Set.of("lost+found", "System Volume Information", "$RECYCLE.BIN");

  /** A file or folder that fits, by its path from the data folder with forward slashes. */
  public record Match(String source, Factors factors) {}

  private record Level(String text, Optional<Pattern> pattern, List<String> captured) {}

  private final List<Level> levels;

  public FilePattern(String text) {
    levels = Arrays.stream(text.replace('\\', '/').split("/")).map(FilePattern::level).toList();
  }

  private static Level level(String text) {
    StringBuilder regex = new StringBuilder();
    List<String> captured = new ArrayList<>();
    int wildcards = 0;
    Matcher piece = PIECE.matcher(text);
    for (int at = 0; at < text.length(); at = piece.end()) {
      if (!piece.region(at, text.length()).lookingAt() || text.indexOf(0) >= 0) {
        throw new InputException(
            "cannot read \""
                + text.substring(at)
                + "\"; a factor is written {subject}, or {subject:8} to take 8 characters");
      }
      if (piece.group(1) != null) {
        captured.add(piece.group(1));
        regex.append(piece.group(2) == null ? "(.+?)" : "(.{" + piece.group(2) + "})");
        wildcards++;
      } else if (piece.group().equals("*")) {
        regex.append(".*");
        wildcards++;
      } else {
        regex.append(Pattern.quote(piece.group()));
      }
    }
    if (wildcards > MOST_WILDCARDS) {
      throw new InputException(
          "one name may hold at most " + MOST_WILDCARDS + " factors and stars");
    }
    return new Level(
        text,
        wildcards == 0
            ? Optional.empty()
            : Optional.of(Pattern.compile(regex.toString(), Pattern.CASE_INSENSITIVE)),
        captured);
  }

  /** The factors that it captures, in order. */
  public List<String> factors() {
    return levels.stream().flatMap(level -> level.captured().stream()).distinct().toList();
  }

  /** What fits, with numbers in their order. Hidden files, which systems leave behind, never do. */
  public List<Match> find(Path data) {
    return find(data, (_, _) -> {});
  }

  /**
   * As {@link #find(Path)}. A file behind a dead link or in a closed folder is found all the same,
   * so that reading it fails.
   *
   * @param closed is told of a folder that cannot be searched, with the factors known so far
   */
  public List<Match> find(Path data, BiConsumer<Match, InputException> closed) {
    Search search = new Search(data, new ArrayList<>(), closed);
    descend(search, new Match("", Factors.NONE), 0);
    return search.found();
  }

  private record Search(Path data, List<Match> found, BiConsumer<Match, InputException> closed) {}

  private void descend(Search search, Match sofar, int depth) {
    if (depth == levels.size()) {
      if (mayExist(search.data().resolve(sofar.source()))) {
        search.found().add(sofar);
      }
      return;
    }
    Level level = levels.get(depth);
    String prefix = depth == 0 ? "" : sofar.source() + "/";
    if (level.pattern().isEmpty()) {
      descend(search, new Match(prefix + level.text(), sofar.factors()), depth + 1);
      return;
    }
    for (String name : namesIn(search.data().resolve(prefix), sofar, search)) {
      Matcher fit = level.pattern().get().matcher(name);
      if (fit.matches()) {
        capture(level, fit, sofar.factors())
            .ifPresent(more -> descend(search, new Match(prefix + name, more), depth + 1));
      }
    }
  }

  /** False only if it is certainly not there: its nearest folder is open, and has no such entry. */
  private static boolean mayExist(Path path) {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    Path below = path.toAbsolutePath();
    Path above = below.getParent();
    while (above != null && !Files.exists(above, LinkOption.NOFOLLOW_LINKS)) {
      below = above;
      above = above.getParent();
    }
    return above != null
        && (!Files.exists(above) || Files.isDirectory(above) && !Files.notExists(below));
  }

  /** None if a factor that is named twice has two levels. */
  private static Optional<Factors> capture(Level level, Matcher fit, Factors before) {
    Factors factors = before;
    for (int i = 0; i < level.captured().size(); i++) {
      String name = level.captured().get(i);
      if (factors.has(name) && !factors.get(name).equals(fit.group(i + 1))) {
        return Optional.empty();
      }
      factors = factors.with(name, fit.group(i + 1));
    }
    return Optional.of(factors);
  }

  private static List<String> namesIn(Path folder, Match sofar, Search search) {
    if (Files.exists(folder) ? !Files.isDirectory(folder) : !mayExist(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> !name.startsWith(".") && !OF_A_DISK.contains(name))
          .sorted(Names.NATURAL_ORDER)
          .toList();
    } catch (IOException e) {
      search.closed().accept(sofar, InputException.of(folder, e));
      return List.of();
    }
  }
}
