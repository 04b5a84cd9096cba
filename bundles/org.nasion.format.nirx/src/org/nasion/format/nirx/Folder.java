package org.nasion.format.nirx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.format.Companions;

/** The files of one recording, which are told apart by how their names end. */
record Folder(Path header, List<Path> files) {
  private static final Pattern PART =
      Pattern.compile("(?i).*(\\.(hdr|evt|tri|(nosatflags_)?wl\\d)|probeInfo\\.(mat|json))");

  /** True of a folder with intensities in it, and of any of a recording's own files. */
  static boolean holds(Path path) {
    try {
      return (Files.isDirectory(path) || PART.matcher(path.toString()).matches())
          && listed(path).stream().anyMatch(file -> endsIn(file, ".wl1"));
    } catch (IOException unreadable) {
      return false;
    }
  }

  static Folder of(Path path) throws IOException {
    List<Path> all = listed(path);
    List<Path> headers = all.stream().filter(file -> endsIn(file, ".hdr")).toList();
    if (headers.isEmpty()) {
      throw InputException.inFile(
          path, "the recording's .hdr file is missing; put it in the same folder");
    } else if (headers.size() == 1) {
      return new Folder(headers.getFirst(), all);
    }
    Path header =
        headers.stream()
            .filter(file -> !Files.isDirectory(path) && belongs(path, file))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.inFile(
                        path,
                        "it holds several recordings; name one of "
                            + Names.list(
                                headers.stream()
                                    .map(file -> String.valueOf(file.getFileName()))
                                    .toList())));
    return new Folder(header, all.stream().filter(file -> belongs(file, header)).toList());
  }

  Optional<Path> find(String ending) {
    return all(ending).stream().findFirst();
  }

  List<Path> all(String ending) {
    return files.stream().filter(file -> endsIn(file, ending)).toList();
  }

  private static boolean belongs(Path file, Path header) {
    return String.valueOf(file.getFileName())
        .matches(Pattern.quote(Companions.stem(header).replaceFirst("_config$", "")) + "[._].*");
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending.toLowerCase(Locale.ROOT));
  }

  /** Without the hidden twins that macOS leaves on other disks. */
  private static List<Path> listed(Path path) throws IOException {
    try (Stream<Path> entries =
        Files.list(Files.isDirectory(path) ? path : path.resolveSibling(""))) {
      return entries
          .filter(
              file ->
                  PART.matcher(file.toString()).matches()
                      && !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList();
    }
  }
}
