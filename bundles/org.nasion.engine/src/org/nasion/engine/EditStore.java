package org.nasion.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nasion.core.stage.Edit;

/**
 * What was decided by eye, as one study sees it. An edit belongs to its recording's content, and
 * one about a step also to this study. A source is a file's path from the data folder, or "" for
 * the group.
 */
public interface EditStore {
  /**
   * A source's edits, in the order in which they were made. If it cannot be told whether some are
   * its own, that is an {@link org.nasion.core.InputException}.
   */
  List<Edit> read(String source);

  /** Replaces a source's edits by what the change makes of them. */
  void change(String source, UnaryOperator<List<Edit>> change);

  default void add(Edit edit) {
    change(edit.source(), edits -> Stream.concat(edits.stream(), Stream.of(edit)).toList());
  }

  /** The table that is named after a source. */
  Path fileOf(String source);

  /** Gives a copy of this study, in the file of this name beside it, the edits of its steps. */
  void copyTo(String study);
}
