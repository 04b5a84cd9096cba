package org.nasion.core.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nasion.core.InputException;

/** Reads text in whichever usual encoding it was saved. */
public final class TextFile {
  static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFile() {}

  /**
   * The whole text, with plain line ends; a file of more bytes than the limit is refused at once.
   */
  public static String read(Path file, long limit) {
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
      return decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** UTF-8 or UTF-16, with or without a byte-order mark, or else Windows' western code page. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (bytes.length >= 2
        && (bytes[0] == -2 && bytes[1] == -1 || bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUnicode) {
      return WINDOWS;
    }
  }
}
