package org.nasion.format.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.text.TextTable;

/** The rows of participants.tsv and sessions.tsv as factors, reading each table once. */
final class Facts {
  private final Map<Path, TextTable> tables = new HashMap<>();

  /** The other columns of the row with this id; one that the table lacks has them all as n/a. */
  Factors of(Path file, String idColumn, String id) {
    if (!Files.isRegularFile(file)) {
      return Factors.NONE;
    }
    TextTable table = tables.computeIfAbsent(file, TextTable::readVerbatim);
    int key = table.column(idColumn);
    OptionalInt row =
        IntStream.range(0, table.rows().size())
            .filter(
                i ->
                    id.equals(table.text(i, key))
                        || id.replaceFirst("^\\w+-", "").equals(table.text(i, key)))
            .findFirst();
    Map<String, String> levels = new LinkedHashMap<>();
    for (int column = 0; column < table.header().size(); column++) {
      String name = table.header().get(column);
      String level = row.isPresent() ? table.text(row.getAsInt(), column) : "";
      // The time of acquisition differs for every session, so it would keep results from being
      // pooled.
      if (column != key && !name.isEmpty() && !name.equals("acq_time")) {
        levels.put(
            Table.isValueColumn(name) ? idColumn.replace("_id", "-") + name : name,
            level.isEmpty() ? "n/a" : level);
      }
    }
    return new Factors(levels);
  }
}
