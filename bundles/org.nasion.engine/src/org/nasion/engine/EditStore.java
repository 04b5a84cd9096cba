package org.nasion.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.stage.Edit;
import org.nasion.core.text.TextTable;

/** The folder of edits: for each source file one table, which a person can read and correct. */
public final class EditStore {
  private static final List<String> COLUMNS =
      List.of("kind", "step", "target", "start", "end", "value");
  private static final Object WRITING = new Object();

  private final Path folder;

  public EditStore(Path folder) {
    this.folder = folder;
  }

  /** The edits tied to a source file, in the order in which they were made; "" is the group. */
  public List<Edit> read(String source) {
    Path file = fileOf(source);
    if (!Files.exists(file)) {
      return List.of();
    }
    TextTable table = TextTable.read(file);
    int[] at = COLUMNS.stream().mapToInt(table::column).toArray();
    List<Edit> edits = new ArrayList<>();
    for (int row = 0; row < table.rows().size(); row++) {
      Edit edit =
          new Edit(
              table.text(row, at[0]).toLowerCase(Locale.ROOT),
              source,
              table.text(row, at[1]),
              table.text(row, at[2]),
              table.number(row, at[3]),
              table.number(row, at[4]),
              table.text(row, at[5]));
      Optional<String> fault = faultOf(edit);
      if (fault.isPresent()) {
        throw InputException.inFile(file, table.lines().get(row), fault.get());
      }
      edits.add(edit);
    }
    return List.copyOf(edits);
  }

  /** Why a row that was typed by hand could never be applied. */
  private static Optional<String> faultOf(Edit edit) {
    if (!Edit.ENGINE_KINDS.contains(edit.kind())) {
      return edit.step().isEmpty() || edit.kind().isEmpty()
          ? Optional.of(
              "no kind of edit \""
                  + edit.kind()
                  + "\""
                  + Names.hint(edit.kind(), new TreeSet<>(Edit.ENGINE_KINDS)))
          : Optional.empty();
    }
    String missing =
        switch (edit.kind()) {
          case Edit.REVIEWED -> "";
          case Edit.BAD_CHANNEL, Edit.GOOD_CHANNEL -> edit.target().isEmpty() ? "target" : "";
          case Edit.BAD_STRETCH, Edit.MOVE_EVENT ->
              Double.isNaN(edit.start()) ? "start" : Double.isNaN(edit.end()) ? "end" : "";
          default -> Double.isNaN(edit.start()) ? "start" : "";
        };
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "this " + edit.kind() + " has no " + missing + "; fill it in, or remove the row");
  }

  public void add(Edit edit) {
    change(edit.source(), edits -> Stream.concat(edits.stream(), Stream.of(edit)).toList());
  }

  /** Replaces a source's edits by what the change makes of them. */
  public void change(String source, UnaryOperator<List<Edit>> change) {
    synchronized (WRITING) {
      StringBuilder text = new StringBuilder(String.join("\t", COLUMNS)).append('\n');
      for (Edit edit : change.apply(read(source))) {
        text.append(
                Stream.of(
                        edit.kind(),
                        edit.step(),
                        edit.target(),
                        Numbers.full(edit.start()),
                        Numbers.full(edit.end()),
                        edit.value())
                    .map(EditStore::cell)
                    .collect(Collectors.joining("\t")))
            .append('\n');
      }
      WholeFile.write(fileOf(source), text.toString());
    }
  }

  /** The source's folders are kept, so that files of one name stay apart. */
  public Path fileOf(String source) {
    String inside =
        source.replaceAll("(^|/)\\.\\.(?=/)", "$1_").replace(':', '_').replaceFirst("^/+", "");
    return folder.resolve((source.isEmpty() ? "group" : inside) + ".tsv");
  }

  private static String cell(String text) {
    String oneLine = text.replaceAll("[\\t\\r\\n]", " ");
    return oneLine.contains("\"") ? '"' + oneLine.replace("\"", "\"\"") + '"' : oneLine;
  }
}
