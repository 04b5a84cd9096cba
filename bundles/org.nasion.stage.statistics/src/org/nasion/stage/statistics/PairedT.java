package org.nasion.stage.statistics;

import org.nasion.core.data.Table;
import org.nasion.core.extension.About;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Student's test of pairs. */
@About(
    summary = "Compares two conditions that each person has, by Student's t.",
    topic = "Statistics",
    example = "{between: condition, levels: [self, external], pairs: subject}",
    details =
        "Tests the first level less the second."
            + Design.SHARED
            + "Also n, t, df, the difference with its sd and its interval, difference-low to difference-high, and d: the difference over that sd.")
@Flow(gives = Table.class, keepsLevelsApart = true)
public final class PairedT implements Stage<Paired, Table> {
  @Override
  public Result run(Paired settings, Table table, Context context) {
    return settings.run(Rule.STUDENT, "paired t tests", table, context);
  }
}
