package org.nasion.format.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.nasion.core.InputException;
import org.nasion.core.format.DataFile;
import org.nasion.format.hdf5.Hdf5;

/** Reads MATLAB files of version 5 to 7.3. */
public final class MatFile {
  static final int HEADER_BYTES = 128;
  static final int DEEPEST = 32;

  private MatFile() {}

  static InputException damaged(Path file, String fault) {
    return InputException.inFile(
        file, "this MATLAB file is damaged: " + fault + "; copy it again from its source");
  }

  public static boolean begins(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith("MATLAB 5.0 MAT")
        || text.startsWith("MATLAB 7.3 MAT")
        || text.startsWith("\0\1IM", HEADER_BYTES - 4)
        || text.startsWith("\1\0MI", HEADER_BYTES - 4);
  }

  /**
   * The file's variables, as the fields of one structure.
   *
   * @param wanted which variables to read, and which fields of a variable that has one called data
   */
  public static MatValue read(Path file, Predicate<String> wanted) throws IOException {
    return read(file, Choice.of(wanted));
  }

  /**
   * Some fields of one structure. The others are passed over, however large or deep they are.
   *
   * @param variable its name; empty if the fields were saved as variables of their own
   * @param whole the fields that are read at once; one such as hdr.label names a part of a field
   * @param samples the fields whose arrays stay in the file until their samples are read
   */
  public static MatValue structure(
      Path file, String variable, Set<String> whole, Set<String> samples) throws IOException {
    MatValue top = read(file, Choice.of(variable, whole, samples));
    return variable.isEmpty() ? top : top.field(variable);
  }

  /**
   * For telling formats apart: the names of each variable's fields and, under the empty name, those
   * of the variables. No values are read. None if the file cannot be read that far.
   */
  public static Optional<Map<String, Set<String>>> outline(Path file) {
    try {
      Map<String, MatValue> variables = read(file, Choice.OUTLINE).fields();
      Map<String, Set<String>> outline = new TreeMap<>();
      variables.forEach((name, value) -> outline.put(name, value.fields().keySet()));
      outline.put("", variables.keySet());
      return Optional.of(outline);
    } catch (IOException | InputException unreadable) {
      return Optional.empty();
    }
  }

  private static MatValue read(Path file, Choice choice) throws IOException {
    if (Files.size(file) <= HEADER_BYTES) {
      throw InputException.inFile(
          file, "the file ends inside its header; copy it again from its source");
    }
    ByteBuffer header;
    try (DataFile in = new DataFile(file)) {
      header = in.read(0, HEADER_BYTES);
    }
    if (!begins(header.array())) {
      throw InputException.inFile(
          file,
          "this is no MATLAB file of version 5 or later; load it in MATLAB and save it again");
    }
    header.order(
        header.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return header.getShort(HEADER_BYTES - 4) == 0x0200
        ? Hdf5.read(file, root -> new Version73(file, choice).value(root, 0, Choice.Use.BY_SIZE))
        : new Version5(file, header.order(), choice).variables();
  }
}
