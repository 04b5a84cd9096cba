package org.nasion.core.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.nasion.core.InputException;

/**
 * Formats that laboratories meet and that nothing installed reads. Such a file is sound, so it is
 * refused by its format's name and with a way round. The formats are listed in unread-formats.tsv.
 */
final class UnreadFormats {
  /**
   * @param name matches the end of the file's name
   * @param signature matches the start of its bytes, each taken as one Latin-1 letter
   */
  private record Entry(Pattern name, Pattern signature, String what, String wayRound) {
    boolean hasSignature() {
      return !signature.pattern().isEmpty();
    }
  }

  private static final List<Entry> ENTRIES = load();

  private UnreadFormats() {}

  /** Refuses a file whose first bytes show such a format. */
  static void refuseBySignature(Path path, byte[] head) {
    refuse(path, head, Entry::hasSignature);
  }

  /** Refuses a file or folder that has the name of such a format, which is weaker evidence. */
  static void refuseByName(Path path, byte[] head) {
    refuse(path, head, entry -> !entry.hasSignature());
  }

  private static void refuse(Path path, byte[] head, Predicate<Entry> tried) {
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    for (Entry entry : ENTRIES) {
      if (tried.test(entry)
          && entry.name.matcher(String.valueOf(path.getFileName())).find()
          && entry.signature.matcher(bytes).lookingAt()) {
        throw InputException.inFile(
            path,
            (entry.hasSignature() ? "this is " : "by its name this is ")
                + entry.what
                + ", which Nasion does not read; "
                + entry.wayRound);
      }
    }
  }

  private static List<Entry> load() {
    try (InputStream in =
        Objects.requireNonNull(UnreadFormats.class.getResourceAsStream("unread-formats.tsv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split("\t"))
          .map(
              cells ->
                  new Entry(
                      Pattern.compile("(?:" + cells[1] + ")$", Pattern.CASE_INSENSITIVE),
                      Pattern.compile(cells[2], Pattern.DOTALL),
                      cells[0],
                      cells[3]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
