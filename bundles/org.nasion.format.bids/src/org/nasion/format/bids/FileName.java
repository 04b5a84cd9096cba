package org.nasion.format.bids;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A name such as sub-01_task-rest_events.tsv: entities, a suffix and an ending. */
record FileName(Map<String, String> entities, String suffix, String ending) {
  static FileName of(Path file) {
    String[] halves = (file.getFileName() + ".").split("\\.", 3);
    List<String> parts = List.of(halves[0].split("_", -1));
    Map<String, String> entities = new LinkedHashMap<>();
    parts.stream()
        .map(part -> part.split("-", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> entities.put(pair[0], pair[1]));
    return new FileName(entities, parts.getLast(), halves[1]);
  }

  /**
   * A sidecar applies where it names nothing that the recording does not; the space of positions is
   * its own affair.
   */
  boolean appliesTo(FileName recording) {
    return entities.entrySet().stream()
        .allMatch(
            entity ->
                entity.getKey().equals("space")
                    || entity.getValue().equals(recording.entities.get(entity.getKey())));
  }

  String kind() {
    return suffix + "." + ending;
  }
}
