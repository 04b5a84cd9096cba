package org.nasion.plugins.store;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.nasion.core.InputException;

/** Listing and removing files, with failures in the user's words. */
public final class Folders {
  private Folders() {}

  /** In order of name; none if there is no such folder. */
  public static List<Path> children(Path folder) {
    return walk(folder, 1).stream().skip(1).toList();
  }

  /** The files at any depth, in order of name; a file gives itself. */
  public static List<Path> files(Path folder) {
    return walk(folder, Integer.MAX_VALUE).stream().filter(Files::isRegularFile).toList();
  }

  private static List<Path> walk(Path folder, int depth) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.sorted().toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** With all that is in it. Links are removed, and never followed. */
  public static void remove(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        children(path).forEach(Folders::remove);
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  public static FileTime modified(Path file) {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
