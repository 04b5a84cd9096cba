package org.nasion.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.WholeFile;
import org.nasion.core.figure.Figure;

/**
 * The folder figures/ of a run. It keeps a list of the files that it wrote, so that it draws none
 * again that is up to date, and removes none that a user added or edited.
 */
final class FigureFolder {
  static final String NAME = "figures";
  private static final String LIST = ".written";
  private static final Pattern OWN_NAME = Pattern.compile("[\\p{L}\\p{N}_+-]+\\.(svg|png|pdf)");
  private static final int LONGEST_STEM = 200;

  /** The launcher's digest of this bundle, so that a new version draws everything anew. */
  private static final String PAINTER = System.getProperty("nasion.content.org.nasion.report", "");

  private final Path folder;
  private final Map<String, Written> before = new HashMap<>();
  private final Map<String, Written> now = new TreeMap<>();
  private final Set<String> stems = new HashSet<>();

  /** Digests of a figure and of the file that was made from it. */
  private record Written(String drawing, String content) {}

  FigureFolder(Path outFolder) {
    folder = outFolder.resolve(NAME);
    for (String line : new String(bytes(LIST), StandardCharsets.UTF_8).split("\n")) {
      String[] fields = line.split("\t");
      if (fields.length == 3 && OWN_NAME.matcher(fields[0]).matches()) {
        before.put(fields[0], new Written(fields[1], fields[2]));
      }
    }
  }

  /** A file name without its ending that no other figure has, even where case is ignored. */
  String newStem(String... parts) {
    String stem =
        Arrays.stream(parts)
            .filter(part -> !part.isEmpty())
            .map(Names::forFile)
            .collect(Collectors.joining("_"));
    if (!canName(stem)) {
      stem = stem.replaceAll("[^\\w+-]", "-");
    }
    while (stem.getBytes(StandardCharsets.UTF_8).length > LONGEST_STEM) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    String free = stem;
    for (int number = 2; !stems.add(free.toLowerCase(Locale.ROOT)); number++) {
      free = stem + "-" + number;
    }
    return free;
  }

  /** In the C locale, as on many clusters, a file's name is ASCII. */
  private boolean canName(String name) {
    try {
      return folder.resolve(name).isAbsolute() == folder.isAbsolute();
    } catch (InvalidPathException _) {
      return false;
    }
  }

  /** The SVG text of a figure: from its file if that is up to date, and otherwise drawn now. */
  String svg(Figure figure, String stem) {
    return current(figure, stem + ".svg")
        .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
        .orElseGet(() -> Figures.svg(figure));
  }

  /** The content of a file that was written from this very figure, and not edited since. */
  private Optional<byte[]> current(Figure figure, String name) {
    Written written = before.get(name);
    if (written == null || !written.drawing().equals(drawing(figure))) {
      return Optional.empty();
    }
    return Optional.of(bytes(name)).filter(bytes -> digest(bytes).equals(written.content()));
  }

  private static String drawing(Figure figure) {
    return Long.toHexString(FigureDigest.of(figure)) + PAINTER;
  }

  void save(Figure figure, String svg, String name) {
    byte[] content =
        current(figure, name)
            .orElseGet(
                () -> {
                  if (name.endsWith(".svg")) {
                    WholeFile.write(folder.resolve(name), svg);
                  } else {
                    Figures.write(figure, folder.resolve(name));
                  }
                  return bytes(name);
                });
    now.put(name, new Written(drawing(figure), digest(content)));
  }

  /** Removes the figures of earlier runs that this one did not draw. */
  void finish() {
    before.forEach(
        (name, written) -> {
          if (!now.containsKey(name)
              && canName(name)
              && written.content().equals(digest(bytes(name)))
              && now.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
            try {
              Files.deleteIfExists(folder.resolve(name));
            } catch (IOException e) {
              throw InputException.of(folder.resolve(name), e);
            }
          }
        });
    if (!now.equals(before)) {
      WholeFile.write(
          folder.resolve(LIST),
          now.entrySet().stream()
              .map(
                  entry ->
                      String.join(
                              "\t",
                              entry.getKey(),
                              entry.getValue().drawing(),
                              entry.getValue().content())
                          + "\n")
              .collect(Collectors.joining()));
    }
  }

  /** None if the file cannot be read, in which case it is written again. */
  private byte[] bytes(String name) {
    try {
      return Files.readAllBytes(folder.resolve(name));
    } catch (IOException _) {
      return new byte[0];
    }
  }

  private static String digest(byte[] bytes) {
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    one.update(bytes);
    other.update(bytes);
    return Long.toHexString(one.getValue() << 32 | other.getValue());
  }
}
