package org.nasion.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Writes a file whole or not at all: a full disk or a kill leaves the earlier file as it was. */
public final class WholeFile {
  /** How the name of a file that is still being written ends. */
  public static final String UNFINISHED = ".unfinished";

  private static final AtomicLong COUNTER = new AtomicLong();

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
    Path target = file.toAbsolutePath();
    Path draft =
        target.resolveSibling(
            "." + ProcessHandle.current().pid() + "-" + COUNTER.incrementAndGet() + UNFINISHED);
    try {
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
          content.writeTo(out);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
