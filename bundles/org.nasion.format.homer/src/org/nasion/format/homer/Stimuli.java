package org.nasion.format.homer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.format.mat.MatValue;

/** Homer's matrix s, with a row for each sample and a column for each condition. */
final class Stimuli {
  private Stimuli() {}

  /**
   * A positive value marks a trial, and a negative one a trial that was excluded. Converters from
   * other formats may mark every sample of a block, which is then one event with a duration.
   */
  static List<Event> read(Path file, MatValue top, Timeline timeline, List<String> notes) {
    double[] marks = top.field("s").numbers();
    int length = (int) timeline.length();
    if (top.field("s") instanceof MatValue.Numeric matrix
        && matrix.shape()[0] != length
        && marks.length != length
        && marks.length > 0) {
      throw InputException.inFile(
          file,
          "s has "
              + matrix.shape()[0]
              + " rows, but there are "
              + length
              + " samples; give it one row for each sample");
    }
    List<MatValue> names = top.field("CondNames").items();
    boolean graded = Arrays.stream(marks).anyMatch(mark -> mark > 0 && mark != 1);
    List<Event> events = new ArrayList<>();
    int excluded = 0;
    for (int first = 0, limit; first < marks.length; first = limit) {
      limit = first + 1;
      while (limit % length != 0 && marks[limit] == marks[first]) {
        limit++;
      }
      int column = first / length;
      String name = column < names.size() ? names.get(column).text().strip() : "";
      excluded += marks[first] < 0 ? 1 : 0;
      if (marks[first] > 0) {
        events.add(
            new Event(
                timeline.timeOf(first % length),
                limit - first > 1 ? (limit - first) / timeline.rate() : 0,
                name.isEmpty() ? Integer.toString(column + 1) : name,
                graded ? Factors.of("amplitude", Numbers.full(marks[first])) : Factors.NONE));
      }
    }
    if (excluded > 0) {
      notes.add("left out: " + Numbers.count(excluded, "trial") + " that Homer has excluded");
    }
    return events;
  }

  /** The stretches in which tIncMan, with a value for each sample, is 0. */
  static List<BadStretch> excluded(MatValue top, Timeline timeline) {
    double[] included = top.field("tIncMan").numbers();
    BitSet out = new BitSet();
    for (int i = 0; i < included.length && included.length == timeline.length(); i++) {
      out.set(i, included[i] == 0);
    }
    List<BadStretch> stretches = new ArrayList<>();
    for (int first = out.nextSetBit(0);
        first >= 0;
        first = out.nextSetBit(out.nextClearBit(first))) {
      Window window =
          new Window(timeline.timeOf(first), timeline.timeOf(out.nextClearBit(first) - 1));
      stretches.add(new BadStretch(window, "excluded in Homer"));
    }
    return stretches;
  }
}
