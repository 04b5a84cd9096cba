package org.nasion.stage.sep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.extension.About;
import org.nasion.core.settings.InputFile;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;
import org.nasion.core.text.TextTable;

/** Compares the recorded triggers with the list that the stimulator was sent. */
@About(
    summary = "Checks the recorded triggers against the list that the stimulation box was sent.",
    topic = "Events",
    example = "{file: \"{subject}_list.csv\"}",
    details =
        """
        The list has a column trigger with each stimulus's label; rows whose column sent says no are left out. The two \
        sequences are aligned with the fewest differences. Within a run of equal labels it cannot be told which one was lost. \
        The recording passes on unchanged, and every difference is warned of. At most 10,000 stimuli are compared.

        Table: listed, recorded, matched, missing, extra and wrong; and by stimulus, mismatch, with what differs as its note.""")
@Flow(sameKind = true, gives = Table.class)
public final class CheckStimuli implements Stage<CheckStimuli.Settings, Recording> {
  private static final int MOST_STIMULI = 10_000;

  /**
   * Faults of wiring leave fewer of the recorded triggers unmatched than this share; another
   * session's list leaves more.
   */
  private static final double ANOTHER_LIST = 0.1;

  private enum Move {
    MATCHED,
    MISSING,
    EXTRA,
    WRONG
  }

  /** The settings of the step. */
  public record Settings(
      @Setting(help = "The list that was saved when it was sent.") InputFile file,
      @Setting(
              help = "The recorded label of each label in the list, where they differ.",
              byDefault = "{}",
              role = Setting.Role.EVENT)
          Map<String, String> labels) {}

  @Override
  public Result describe(Settings settings, Recording recording, Context context) {
    recording.events(listed(settings, context).stream().distinct().toList());
    return Result.of(recording, Table.EMPTY);
  }

  @Override
  public Result run(Settings settings, Recording recording, Context context) {
    List<String> listed = listed(settings, context);
    List<Event> recorded = recording.events(listed.stream().distinct().toList());
    if (Math.max(listed.size(), recorded.size()) > MOST_STIMULI) {
      throw new InputException(
          "there are more stimuli than the limit of "
              + MOST_STIMULI
              + "; check each run by itself");
    }
    List<Move> moves =
        align(
            listed.stream().map(Names::labelKey).toList(),
            recorded.stream().map(event -> Names.labelKey(event.label())).toList());
    Table.Builder table =
        new Table.Builder()
            .add(Factors.NONE, "listed", listed.size(), "")
            .add(Factors.NONE, "recorded", recorded.size(), "");
    Arrays.stream(Move.values())
        .forEach(
            move ->
                table.add(
                    Factors.NONE,
                    Names.dashed(move.name()),
                    Collections.frequency(moves, move),
                    ""));
    int row = 0;
    int event = 0;
    for (Move move : moves) {
      if (move != Move.MATCHED) {
        String seen =
            move == Move.MISSING
                ? "nothing was recorded"
                : recorded.get(event).label()
                    + " was recorded at "
                    + Numbers.brief(recorded.get(event).time())
                    + " s";
        table.add(
            Factors.of("stimulus", row + 1),
            "mismatch",
            1,
            "",
            move == Move.EXTRA
                ? "before it, an unlisted " + seen
                : "for " + listed.get(row) + ", " + seen);
      }
      row += move == Move.EXTRA ? 0 : 1;
      event += move == Move.MISSING ? 0 : 1;
    }
    int matched = Collections.frequency(moves, Move.MATCHED);
    int strays = recorded.size() - matched;
    if (strays > ANOTHER_LIST * recorded.size()) {
      context.warn(
          "the triggers do not follow this list: it may be another session's, or the trigger lines may be swapped");
    }
    String differences =
        Stream.of(Move.MISSING, Move.EXTRA, Move.WRONG)
            .filter(moves::contains)
            .map(move -> Collections.frequency(moves, move) + " " + Names.dashed(move.name()))
            .collect(Collectors.joining(", "));
    if (!differences.isEmpty()) {
      context.warn("the triggers differ from the list: " + differences);
    }
    return Result.of(recording, table.build())
        .withSummary(matched + " of " + listed.size() + " stimuli recorded as listed")
        .withMethods("The recorded triggers were checked against the stimulator's list.");
  }

  private static List<String> listed(Settings settings, Context context) {
    TextTable table = TextTable.read(context.file(settings.file()));
    int trigger = table.column("trigger");
    List<String> listed =
        IntStream.range(0, table.rows().size())
            .filter(
                row ->
                    table.find("sent").stream()
                        .noneMatch(sent -> table.text(row, sent).equalsIgnoreCase("no")))
            .mapToObj(
                row ->
                    settings
                        .labels()
                        .getOrDefault(table.text(row, trigger), table.text(row, trigger)))
            .toList();
    if (listed.isEmpty()) {
      throw InputException.inFile(
          table.file(), "it lists no stimulus that was sent; check that it is this session's list");
    }
    return listed;
  }

  /**
   * Levenshtein's alignment, worked from the ends so that it can be read from the start, matching
   * as early as it can.
   */
  private static List<Move> align(List<String> listed, List<String> recorded) {
    int width = recorded.size();
    byte[][] best = new byte[listed.size()][width];
    int[] below = IntStream.rangeClosed(0, width).map(j -> width - j).toArray();
    for (int i = listed.size() - 1; i >= 0; i--) {
      int[] costs = new int[width + 1];
      costs[width] = listed.size() - i;
      for (int j = width - 1; j >= 0; j--) {
        boolean same = listed.get(i).equals(recorded.get(j));
        int along = below[j + 1] + (same ? 0 : 1);
        costs[j] = Math.min(along, 1 + Math.min(below[j], costs[j + 1]));
        best[i][j] =
            (byte)
                (costs[j] == along
                        ? same ? Move.MATCHED : Move.WRONG
                        : costs[j] == below[j] + 1 ? Move.MISSING : Move.EXTRA)
                    .ordinal();
      }
      below = costs;
    }
    List<Move> moves = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < listed.size() || j < width) {
      moves.add(
          i == listed.size() ? Move.EXTRA : j == width ? Move.MISSING : Move.values()[best[i][j]]);
      i += moves.getLast() == Move.EXTRA ? 0 : 1;
      j += moves.getLast() == Move.MISSING ? 0 : 1;
    }
    return moves;
  }
}
