package org.nasion.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nasion.core.extension.Catalog;
import org.nasion.core.text.TextFile;
import org.nasion.core.text.TextTable;

/**
 * A saved session decoded again offline, from whole files and with its models learnt afresh.
 *
 * @param differences a line for each trial whose answer is not the one given live
 * @param largestGap between a score then and now
 */
record Recheck(int trials, List<String> differences, double largestGap) {
  static Recheck of(Path folder, Catalog catalog) {
    TextTable table = TextTable.read(folder.resolve(Ledger.TRIALS));
    Path study = folder.resolve(Ledger.STUDY);
    LiveDecoder decoder =
        new LiveDecoder(TextFile.read(study, 1 << 20), study, folder, catalog, () -> false);
    Map<Integer, List<LiveDecoder.Decision>> blocks = new HashMap<>();
    List<String> differences = new ArrayList<>();
    int trials = 0;
    double largestGap = 0;
    for (int row = 0; row < table.rows().size(); row++) {
      if (table.text(row, table.column("kind")).equals("training")) {
        continue;
      }
      int block = (int) table.number(row, table.column("block"));
      int trial = (int) table.number(row, table.column("trial"));
      List<LiveDecoder.Decision> decisions =
          blocks.computeIfAbsent(
              block,
              _ -> {
                decoder.learnBefore(block);
                return decoder.decideAll(block);
              });
      LiveDecoder.Decision again =
          trial >= 1 && trial <= decisions.size()
              ? decisions.get(trial - 1)
              : LiveDecoder.Decision.NONE;
      String live = table.text(row, table.column("decoded"));
      String offline = again.answer().map(Object::toString).orElse("");
      if (!live.equals(offline)) {
        differences.add(
            "block "
                + block
                + ", trial "
                + trial
                + ": \""
                + live
                + "\" live, but \""
                + offline
                + "\" offline");
      }
      double gap = Math.abs(again.score() - table.number(row, table.column("score")));
      largestGap = gap > largestGap ? gap : largestGap;
      trials++;
    }
    return new Recheck(trials, differences, largestGap);
  }
}
