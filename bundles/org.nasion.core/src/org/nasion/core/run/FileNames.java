package org.nasion.core.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.nasion.core.Names;

/** Names for files that stay apart on every file system. */
public final class FileNames {
  private static final Map<String, String> SIGNS =
      Map.of("<=", "le", ">=", "ge", "≤", "le", "≥", "ge", "<", "lt", ">", "gt");
  private static final Pattern SIGN =
      Pattern.compile("[<>]=?|[≤≥]|(?<![\\p{L}\\p{N}])[-−](?=\\.?\\d)");

  private static final Pattern DEVICE =
      Pattern.compile("(?i)^(con|prn|aux|nul|(com|lpt)[0-9¹²³])(?= *(\\.|$))");

  private FileNames() {}

  /** With an underscore after a name that Windows keeps for a device: con.csv is con_.csv. */
  public static String unreserved(String name) {
    return DEVICE.matcher(name).replaceFirst("$1_");
  }

  /** Equal for names that Windows or macOS would take for one file's. */
  public static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }

  /** With the signs that tell levels apart as words: {@code <500} is lt500, and -1 is minus1. */
  public static String spelt(String level) {
    return SIGN.matcher(level).replaceAll(sign -> SIGNS.getOrDefault(sign.group(), "minus"));
  }

  /**
   * Gives each item a part of a file's name, made from its label. Those that would share one get
   * their own checksum after it, so a name never depends on the items' order.
   */
  public static <T> Map<T, String> apart(Collection<T> items, Function<T, String> label) {
    Map<T, String> names =
        items.stream()
            .distinct()
            .collect(
                Collectors.toMap(item -> item, item -> Names.forFile(spelt(label.apply(item)))));
    List.copyOf(names.keySet()).stream()
        .collect(Collectors.groupingBy(item -> folded(names.getOrDefault(item, ""))))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .flatMap(List::stream)
        .forEach(item -> names.merge(item, "-" + checksum(item.toString()), String::concat));
    return names;
  }

  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /**
   * A file's path from a folder, with forward slashes. A file on another drive has no such path,
   * and is given by its whole one.
   */
  public static String from(Path folder, Path file) {
    Path start = folder.toAbsolutePath().normalize();
    Path end = file.toAbsolutePath().normalize();
    return (end.startsWith(start.getRoot()) ? start.relativize(end) : end)
        .toString()
        .replace(end.getFileSystem().getSeparator(), "/");
  }
}
