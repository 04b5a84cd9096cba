package org.nasion.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.nasion.core.WholeFile;
import org.nasion.core.run.ResultFiles;
import org.nasion.core.run.RunRecord;

/** Results that go straight into a folder, whose files' origins are kept in memory. */
final class PlainFolder implements ResultFiles {
  private final Path folder;
  private final Map<String, String> origins = new HashMap<>();

  PlainFolder(Path folder) {
    this.folder = folder;
  }

  /** Writes the report, and gives its page. */
  Path report(RunRecord run) {
    Report.write(run, this);
    return folder.resolve(Report.FILE);
  }

  @Override
  public void write(String name, String origin, WholeFile.Content content) {
    if (find(name, origin).isEmpty()) {
      WholeFile.write(folder.resolve(name), content);
      origins.put(name, origin);
    }
  }

  @Override
  public Optional<Path> find(String name, String origin) {
    return Optional.of(folder.resolve(name))
        .filter(
            file -> !origin.isEmpty() && origin.equals(origins.get(name)) && Files.exists(file));
  }

  @Override
  public String basis() {
    return "";
  }
}
