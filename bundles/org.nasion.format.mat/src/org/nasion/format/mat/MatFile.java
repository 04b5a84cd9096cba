package org.nasion.format.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.nasion.core.InputException;
import org.nasion.core.format.DataFile;
import org.nasion.format.hdf5.Hdf5;

/** Reads MATLAB files of version 5 to 7.3. */
public final class MatFile {
  static final int HEADER_BYTES = 128;
  static final int DEEPEST = 32;

  private MatFile() {}

  /**
   * Only wanted fields are read of the file itself, at depth 0, and of a variable that wraps a
   * whole data set.
   */
  static boolean picksFields(int depth, List<String> names) {
    return depth == 0 || depth == 1 && names.contains("data");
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
        ? Hdf5.read(file, root -> new Version73(wanted).value(root, 0))
        : new Version5(file, header.order(), wanted).variables();
  }
}
