package org.nasion.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    List<Match> found = new ArrayList<>();
    descend(data, "", 0, Factors.NONE, found);
    return found;
  }

  private void descend(Path data, String sofar, int depth, Factors factors, List<Match> found) {
    if (depth == levels.size()) {
      if (Files.exists(data.resolve(sofar))) {
        found.add(new Match(sofar, factors));
      }
      return;
    }
    Level level = levels.get(depth);
    String prefix = depth == 0 ? "" : sofar + "/";
    if (level.pattern().isEmpty()) {
      descend(data, prefix + level.text(), depth + 1, factors, found);
      return;
    }
    for (String name : namesIn(data.resolve(prefix))) {
      Matcher fit = level.pattern().get().matcher(name);
      if (fit.matches()) {
        capture(level, fit, factors)
            .ifPresent(more -> descend(data, prefix + name, depth + 1, more, found));
      }
    }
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

  private static List<String> namesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> !name.startsWith("."))
          .sorted(Names.NATURAL_ORDER)
          .toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }
}
