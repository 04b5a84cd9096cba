package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Recording;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;

/** Reads a test's own files with whichever format recognises them. */
public final class Readings {
  private Readings() {}

  public static Recording of(Path file) {
    return of(file, ReadOptions.NONE);
  }

  public static Recording of(Path file, ReadOptions options) {
    return Formats.read(ClasspathCatalog.get(), file, options);
  }

  /** Asserts that the file is refused as the user's mistake, with each of these phrases. */
  public static InputException refusal(Path file, String... phrases) {
    InputException refusal = assertThrows(InputException.class, () -> of(file));
    assertFalse(refusal.isReaderFailure(), refusal.getMessage());
    assertSays(List.of(String.valueOf(refusal.getMessage())), phrases);
    return refusal;
  }

  /** Asserts that each phrase stands in one of the notes. */
  public static void assertSays(List<String> notes, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(
          notes.stream().anyMatch(note -> note.contains(phrase)),
          "\"" + phrase + "\" is not in " + notes);
    }
  }

  /** Each event as its label and time, such as "go@0.5". */
  public static List<String> events(Recording recording) {
    return recording.events().stream()
        .map(event -> event.label() + "@" + Numbers.full(Math.rint(event.time() * 1e6) / 1e6))
        .toList();
  }

  /** Leaves only the first bytes of a file. */
  public static void cut(Path file, long bytes) throws IOException {
    byte[] start = Arrays.copyOf(Files.readAllBytes(file), Math.toIntExact(bytes));
    Files.delete(file);
    Files.write(file, start);
  }
}
