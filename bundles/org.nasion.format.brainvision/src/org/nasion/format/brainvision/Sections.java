package org.nasion.format.brainvision;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.text.TextFile;

/**
 * The keys and values of a header or marker file, by section; both are found whatever their case.
 */
final class Sections {
  private static final long LIMIT_BYTES = 256L << 20;
  private static final Pattern ANSI = Pattern.compile("(?im)^[ \\t]*Codepage[ \\t]*=[ \\t]*ANSI");

  private final Path file;
  private final Map<String, List<Map.Entry<String, String>>> sections = new HashMap<>();

  Sections(Path file) {
    this.file = file;
    String section = "";
    for (String line :
        TextFile.read(file, LIMIT_BYTES, Sections::codepage).lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        section = line.substring(1, line.length() - 1).strip().toLowerCase(Locale.ROOT);
      } else if (equals > 0 && !line.startsWith(";")) {
        sections
            .computeIfAbsent(section, name -> new ArrayList<>())
            .add(
                Map.entry(
                    line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                    line.substring(equals + 1).strip()));
      }
    }
  }

  /** The specification knows UTF-8 and ANSI, which stands for Windows' code page. */
  private static Optional<Charset> codepage(String text) {
    return ANSI.matcher(text).find()
        ? Optional.of(Charset.forName("windows-1252"))
        : Optional.empty();
  }

  Path file() {
    return file;
  }

  /** In the file's order, with the keys in lower case. */
  List<Map.Entry<String, String>> entries(String section) {
    return sections.getOrDefault(section.toLowerCase(Locale.ROOT), List.of());
  }

  String text(String section, String key, String byDefault) {
    return entries(section).stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(key) && !entry.getValue().isEmpty())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(byDefault);
  }

  /** A whole number that is not negative; 0 if the key is absent. */
  long count(String section, String key) {
    String text = text(section, key, "0");
    if (!text.matches("\\d{1,15}")) {
      throw InputException.inFile(
          file, key + "=" + text + " is not a count; correct the header, or export the file again");
    }
    return Long.parseLong(text);
  }

  /** The fields of each of a section's entries Ch1, Ch2 and so on, by its number. */
  Map<Integer, List<String>> channels(String section) {
    return entries(section).stream()
        .filter(entry -> entry.getKey().matches("ch\\d{1,6}"))
        .collect(
            Collectors.toMap(
                entry -> Integer.valueOf(entry.getKey().substring(2)),
                entry -> fields(entry.getValue()),
                (first, second) -> first));
  }

  /** At least four fields, in which \1 stood for a comma. */
  static List<String> fields(String value) {
    return Arrays.stream((value + ",,,").split(",", -1))
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }
}
