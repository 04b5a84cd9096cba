package org.nasion.core.text;

import cn.hutool.core.io.BOMInputStream;
import cn.hutool.core.io.CharsetDetector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.nasion.core.InputException;

/**
 * Reads whole text files, with plain line ends. A file of more bytes than its limit is refused at
 * once.
 */
public final class TextFile {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Byte-order marks, and the single zeros between the letters of UTF-16 that has no mark. */
  private static final Pattern NO_LETTER = Pattern.compile("\\ufeff|\\x00(?<!\\x00\\x00)(?!\\x00)");

  private TextFile() {}

  /** A file that a person or another program saved, and that does not name its encoding. */
  public static String read(Path file, long limit) {
    return decode(bytesOf(file, limit));
  }

  /**
   * A file whose format lets it name its encoding.
   *
   * @param declaration finds the encoding in the text, where it is named in ASCII
   */
  public static String read(
      Path file, long limit, Function<String, Optional<Charset>> declaration) {
    byte[] bytes = bytesOf(file, limit);
    Charset declared =
        declaration
            .apply(new String(bytes, StandardCharsets.US_ASCII))
            .orElse(StandardCharsets.UTF_8);
    return plain(new String(bytes, charsetOf(bytes, declared)));
  }

  /** A file that Nasion wrote, which is always UTF-8. */
  public static String readUtf8(Path file, long limit) {
    return plain(new String(bytesOf(file, limit), StandardCharsets.UTF_8));
  }

  /** Text that does not name its encoding: Unicode, or Windows' western code page. */
  public static String decode(byte[] bytes) {
    return plain(new String(bytes, charsetOf(bytes, StandardCharsets.UTF_8)));
  }

  /**
   * The encoding that a byte-order mark names, or the first in which all the bytes are valid.
   * Detectors that count letters cannot serve: they take a short list of western names for
   * Cyrillic.
   */
  static Charset charsetOf(byte[] bytes, Charset expected) {
    if (bytes.length == 0) {
      return expected;
    }
    Charset valid =
        CharsetDetector.detect(
            bytes.length,
            new ByteArrayInputStream(bytes),
            expected,
            WINDOWS,
            StandardCharsets.ISO_8859_1);
    return Charset.forName(
        new BOMInputStream(new ByteArrayInputStream(bytes), valid.name()).getCharset());
  }

  private static String plain(String text) {
    boolean clean = text.indexOf(0) < 0 && text.indexOf('\ufeff') < 0;
    return (clean ? text : NO_LETTER.matcher(text).replaceAll(""))
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static byte[] bytesOf(Path file, long limit) {
    try {
      if (Files.size(file) > limit) {
        throw InputException.inFile(
            file,
            "its "
                + Files.size(file)
                + " bytes are more than the limit of "
                + limit
                + " for such a file; check that it is the right one");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
