package org.nasion.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: a full disk or a kill leaves the earlier file as it was. */
public final class WholeFile {
  /** How the name of a file that is still being written ends. */
  public static final String UNFINISHED = ".unfinished";

  private WholeFile() {}

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes beside the file, making its folder if need be, and then takes its place. */
  public static void write(Path file, Content content) {
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      Path draft = newDraft(Files.createDirectories(folder));
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
          content.writeTo(out);
        }
        move(draft, file);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Puts a finished draft in a file's place, in one step. */
  public static void move(Path draft, Path file) {
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException otherDisk) {
      write(file, out -> Files.copy(draft, out));
      draft.toFile().delete();
    } catch (FileSystemException e) {
      // Windows tells of a file that is open elsewhere as it tells of a missing permission.
      throw Files.isRegularFile(file)
          ? InputException.inFile(
              file,
              "it cannot be replaced; close it if a program such as Excel has it open, or else check that you may write to it")
          : InputException.of(file, e);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** A random name for a hidden draft. A process's id would not do, as hosts share folders. */
  public static String draftName() {
    return "." + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()) + UNFINISHED;
  }

  private static Path newDraft(Path folder) throws IOException {
    while (true) {
      try {
        return Files.createFile(folder.resolve(draftName()));
      } catch (FileAlreadyExistsException _) {
        // It is another process's, so the next name is tried.
      }
    }
  }
}
