package org.nasion.core.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the files that belong with a header, also after they were renamed or moved between systems.
 */
public final class Companions {
  private Companions() {}

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** A dead link counts, so that reading it fails and its markers are not just left out. */
  private static boolean isFile(Path file) {
    return Files.isRegularFile(file) || Files.isSymbolicLink(file) && !Files.exists(file);
  }

  /** The file of the same name with another ending, in either case. */
  public static Optional<Path> sibling(Path file, String ending) {
    return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
        .map(spelt -> file.resolveSibling(stem(file) + spelt))
        .filter(Companions::isFile)
        .findFirst();
  }

  /**
   * The file that a header names, in the header's own folder; or else, with a note, the one that
   * shares the header's name.
   *
   * @param endings those that such a file may have
   */
  public static Optional<Path> find(
      Path header, String named, List<String> endings, List<String> notes) {
    String name = named.replace("$b", stem(header)).replaceFirst("(?s).*[/\\\\]", "");
    Optional<Path> stated =
        Optional.of(name)
            .filter(text -> text.matches("[^\\p{Cntrl}<>:\"|?*]+"))
            .map(header::resolveSibling)
            .filter(Companions::isFile);
    Optional<Path> alike =
        Stream.concat(endings.stream().filter(name::endsWith), endings.stream())
            .flatMap(ending -> sibling(header, ending).stream())
            .findFirst();
    if (stated.isEmpty() && alike.isPresent()) {
      notes.add(
          (name.isEmpty() ? "the header names no such file" : "there is no " + name)
              + ", so "
              + alike.get().getFileName()
              + " was read, which shares the header's name");
    } else if (stated.isPresent()
        && alike.isPresent()
        && !stem(stated.get()).equalsIgnoreCase(stem(header))) {
      notes.add(
          name
              + " was read, as the header says, although there is also "
              + alike.get().getFileName()
              + "; if the files were copied under new names, correct the header");
    }
    return stated.or(() -> alike);
  }
}
