package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.format.NumberType;
import org.nasion.format.fif.Codes.Types;
import org.nasion.format.json.Json;

/**
 * One value of a file, which is read when it is asked for.
 *
 * @param position of the value's first byte
 * @param size in bytes; of samples at the end of a file that was cut off, the bytes that are there
 */
record Tag(Source source, int kind, int type, long position, int size) {
  static final int HEADER_BYTES = 16;

  /** What stands for a colon inside a name, in a list that colons divide. */
  static final String COLON = "{COLON}";

  /** For a value that is not samples. */
  private static final int MOST_BYTES = 256 << 20;

  private static final Pattern CHARACTER = Pattern.compile("&#(\\d{3,6});");

  /** The whole value, which has at least so many bytes. */
  ByteBuffer bytes(int least) {
    if (size < least || size > MOST_BYTES) {
      throw damaged("has " + size + " bytes");
    }
    return source.read(position, size);
  }

  NumberType numberType() {
    return switch (type & ~Types.MATRIX) {
      case Types.SHORT, Types.PACKED_SHORT -> NumberType.INT16;
      case Types.INT -> NumberType.INT32;
      case Types.FLOAT -> NumberType.FLOAT32;
      case Types.DOUBLE -> NumberType.FLOAT64;
      default ->
          throw InputException.inFile(
              source.path(),
              "the tag at byte "
                  + (position - HEADER_BYTES)
                  + " holds no real numbers, but values of type "
                  + type
                  + "; if they are complex, save their real part or their magnitude");
    };
  }

  /** A float is taken as the shortest decimal that gives it, so that 0.1 stays 0.1. */
  double[] numbers() {
    NumberType stored = numberType();
    ByteBuffer bytes = bytes(0);
    return IntStream.range(0, size / stored.bytes())
        .mapToDouble(i -> stored.get(bytes, i * stored.bytes()))
        .map(value -> stored == NumberType.FLOAT32 ? decimal((float) value) : value)
        .toArray();
  }

  static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  double number() {
    return Arrays.stream(numbers()).findFirst().orElseThrow(() -> damaged("holds no number"));
  }

  /** Text is Latin-1, in which MNE-Python writes other characters as XML does. */
  String text() {
    return CHARACTER
        .matcher(new String(bytes(0).array(), StandardCharsets.ISO_8859_1))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1)))));
  }

  List<String> names() {
    return Arrays.stream(text().split(":", -1)).map(name -> name.replace(COLON, ":")).toList();
  }

  Json json() {
    return Json.parse(text()).orElseThrow(() -> damaged("is not valid JSON"));
  }

  InputException damaged(String fault) {
    return source.damaged("the tag at byte " + (position - HEADER_BYTES) + " " + fault);
  }
}
