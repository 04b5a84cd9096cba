package org.nasion.format.fif;

import java.io.IOException;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Factors;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Wave;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/** Averages, each with its count of trials. MNE-Python cannot read them from a split file. */
record AveragesContent(Averages averages) implements Content {
  @Override
  public String suffix() {
    return "-ave";
  }

  @Override
  public int items() {
    return 1;
  }

  @Override
  public long itemBytes() {
    return (long) Float.BYTES
        * averages.waves().size()
        * averages.channels().size()
        * averages.times().length();
  }

  @Override
  public void write(TagWriter out, int start, int end, Links links) throws IOException {
    TimeAxis times = averages.times();
    out.start(Blocks.PROCESSED);
    for (Wave wave : averages.waves().stream().filter(Wave::exists).toList()) {
      out.start(Blocks.EVOKED);
      out.text(Tags.COMMENT, label(wave.factors()));
      out.ints(Tags.FIRST_SAMPLE, times.first());
      out.ints(Tags.LAST_SAMPLE, times.first() + times.length() - 1);
      out.start(Blocks.ASPECT);
      out.ints(Tags.ASPECT_KIND, Codes.AVERAGE);
      out.ints(Tags.AVERAGED, wave.count());
      out.matrix(() -> out.rows(wave.mean()), times.length(), averages.channels().size());
      out.end(Blocks.ASPECT);
      out.end(Blocks.EVOKED);
    }
    out.end(Blocks.PROCESSED);
  }

  /** The levels with slashes between them, as MNE-Python names the cells of a design. */
  private static String label(Factors factors) {
    return String.join("/", factors.levels().values());
  }
}
