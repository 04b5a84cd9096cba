package org.nasion.engine.edit;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.extension.Catalog;
import org.nasion.core.format.Formats;
import org.nasion.engine.cache.Digests;

/**
 * Tells recordings apart by their samples' bytes, whatever they are called: the XXH64 of the size
 * of a recording's largest file, and of stretches spread evenly over it. So it is quick for any
 * size, and outlasts a corrected header or marker file. Saved edits hold these codes, so the method
 * must never change.
 */
final class ContentCode {
  private static final int STRETCHES = 32;
  private static final int STRETCH_BYTES = 8192;

  /** A letter first, so that no spreadsheet takes a code for a number. */
  private static final String PREFIX = "x";

  private static final Map<Path, Known> KNOWN = new ConcurrentHashMap<>();

  private record Known(Path largest, String stamps, String code) {}

  private ContentCode() {}

  /** Empty if the recording cannot be read, which is for its reader to report. */
  static String of(Catalog catalog, Path recording) {
    Path whole = recording.toAbsolutePath();
    Known known = KNOWN.get(whole);
    if (known != null && known.stamps().equals(stamps(whole, known.largest()))) {
      return known.code();
    }
    try {
      Optional<Path> largest =
          Formats.files(catalog, whole).stream()
              .flatMap(ContentCode::filesOf)
              .sorted()
              .max(Comparator.comparingLong(file -> file.toFile().length()));
      if (largest.isEmpty()) {
        return "";
      }
      known = new Known(largest.get(), stamps(whole, largest.get()), ofFile(largest.get()));
    } catch (IOException | InputException unreadable) {
      return "";
    }
    KNOWN.put(whole, known);
    return known.code();
  }

  private static String stamps(Path recording, Path largest) {
    return Digests.stamp(recording) + Digests.stamp(largest);
  }

  private static Stream<Path> filesOf(Path path) {
    try (Stream<Path> all = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      List<Path> files = all.filter(Files::isRegularFile).toList();
      return files.stream();
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  static String ofFile(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long size = in.length();
      int taken = (int) Math.min(size, STRETCHES * STRETCH_BYTES);
      byte[] bytes = ByteBuffer.allocate(Long.BYTES + taken).putLong(size).array();
      if (taken == size) {
        in.readFully(bytes, Long.BYTES, taken);
      } else {
        for (int i = 0; i < STRETCHES; i++) {
          in.seek(size * (i + 1) / STRETCHES - STRETCH_BYTES);
          in.readFully(bytes, Long.BYTES + i * STRETCH_BYTES, STRETCH_BYTES);
        }
      }
      return PREFIX + Digests.ofBytes(bytes);
    }
  }
}
