package org.nasion.core.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.Catalog;

/**
 * A format for a folder of recordings, which a study names as in {@code recordings: {bids:
 * FOLDER}}.
 */
public interface Dataset extends Format {
  /**
   * One recording of the folder.
   *
   * @param device such as eeg or nirs; entries that differ only in it are one recording
   * @param factors those that tell recordings apart, such as subject and run
   * @param facts further factors that follow from those, such as a person's group
   * @param sidecars the other files that describe it
   */
  record Entry(Path file, String device, Factors factors, Factors facts, List<Path> sidecars) {}

  List<Entry> list(Path folder) throws IOException;

  /** Reads an entry with all that its sidecars say. */
  Recording read(Entry entry, ReadOptions options, Catalog catalog) throws IOException;
}
