package org.nasion.core.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.WholeFile;

/**
 * A hidden folder in which files are made under their final names, so that all that a writer made
 * can be checked before any of it replaces a file. Closing it deletes what is left.
 */
public final class DraftFolder implements AutoCloseable {
  /** A draft of this age was left by a process that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(7);

  private static final Pattern IN_A_PATH =
      Pattern.compile("\\.[0-9a-f]{16}" + Pattern.quote(WholeFile.UNFINISHED) + "[/\\\\]");

  private final Path destination;
  private final Path path;

  private DraftFolder(Path destination, Path path) {
    this.destination = destination;
    this.path = path;
  }

  /** A new one inside the folder for which its files are meant, which is made if need be. */
  public static DraftFolder in(Path destination) {
    try {
      Files.createDirectories(destination.toAbsolutePath());
      deleteAbandoned(destination);
      while (true) {
        try {
          return new DraftFolder(
              destination, Files.createDirectory(destination.resolve(WholeFile.draftName())));
        } catch (FileAlreadyExistsException _) {
          // It is another process's, so the next name is tried.
        }
      }
    } catch (IOException e) {
      throw InputException.of(destination, e);
    }
  }

  private static void deleteAbandoned(Path folder) throws IOException {
    long before = Instant.now().minus(ABANDONED).toEpochMilli();
    try (DirectoryStream<Path> drafts =
        Files.newDirectoryStream(folder, "." + "[0-9a-f]".repeat(16) + WholeFile.UNFINISHED)) {
      for (Path draft : drafts) {
        if (draft.toFile().lastModified() < before) {
          delete(draft);
        }
      }
    }
  }

  public Path path() {
    return path;
  }

  /** The files in it at any depth, by their paths from it with forward slashes, in order. */
  public List<String> names() {
    try (Stream<Path> all = Files.walk(path)) {
      return all.filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
          .map(file -> FileNames.from(path, file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(destination, e);
    }
  }

  /** A writer's failure, with its files where the user will look for them. */
  public static InputException withFinalPaths(InputException failure) {
    String message = withFinalPaths(String.valueOf(failure.getMessage()));
    return message.equals(failure.getMessage())
        ? failure
        : InputException.inSetting(failure.setting(), message);
  }

  /** Likewise for a writer's note. */
  public static String withFinalPaths(String note) {
    return IN_A_PATH.matcher(note).replaceAll("");
  }

  @Override
  public void close() {
    delete(path);
  }

  private static void delete(Path draft) {
    try (Stream<Path> all = Files.walk(draft)) {
      all.toList().reversed().forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException _) {
      // It is gone already, or stays hidden.
    }
  }
}
