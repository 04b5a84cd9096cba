package org.nasion.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nasion.core.WholeFile;

/** Gathers datasets, and writes them whole or not at all. */
public final class Hdf5Writer {
  private final Map<String, Object> datasets = new LinkedHashMap<>();

  /** A string, a number, or an array of either, at a path such as "nirs/probe/wavelengths". */
  public void put(String path, Object value) {
    datasets.put(path, value);
  }

  public void write(Path file) {
    WholeFile.write(
        file,
        out -> {
          Path draft = Files.createTempFile("nasion", WholeFile.UNFINISHED);
          try {
            try (WritableHdfFile root = HdfFile.write(draft)) {
              Map<String, WritableGroup> groups = new HashMap<>(Map.of("", root));
              datasets.forEach(
                  (path, value) -> parent(groups, path).putDataset(lastName(path), value));
            }
            Files.copy(draft, out);
          } catch (HdfException e) {
            throw e.getCause() instanceof IOException cause
                ? cause
                : new IOException(e.getMessage(), e);
          } finally {
            Files.deleteIfExists(draft);
          }
        });
  }

  private static WritableGroup parent(Map<String, WritableGroup> groups, String path) {
    String above = path.substring(0, Math.max(0, path.lastIndexOf('/')));
    WritableGroup group = groups.get(above);
    if (group == null) {
      group = parent(groups, above).putGroup(lastName(above));
      groups.put(above, group);
    }
    return group;
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
