package org.nasion.stage.statistics;

import java.util.Arrays;
import java.util.List;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.figure.Bars;
import org.nasion.core.figure.Mark;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Result;
import org.nasion.methods.statistics.PeopleBars;
import org.nasion.methods.statistics.Tail;

/** The settings of a test against a fixed value. */
public record OneSample(
    @Setting(
            help = "The value that is expected by chance, as a plain number in the measure's unit.",
            byDefault = "0")
        double against,
    @Setting(help = MEASURES, byDefault = "[]") List<String> measures,
    @Setting(help = PEOPLE, byDefault = "subject", role = Setting.Role.FACTOR) String people,
    @Setting(help = OVER, byDefault = "[trial]", role = Setting.Role.FACTOR) List<String> over,
    @Setting(
            help = "Whether the values may differ from it both ways, or only be greater, or less.",
            byDefault = "both")
        Tail tail,
    @Setting(help = CONFIDENCE, byDefault = "0.95", min = 0.5, max = 0.9999) double confidence)
    implements Design {

  Result run(Rule rule, String name, Table table, Context context) {
    Findings findings = new Findings(context);
    findings.warnIfAdapted();
    for (Cases cases : Cases.of(table, this, List.of(), context)) {
      double[][] rows =
          cases.complete(List.of(Factors.NONE), findings).values().toArray(double[][]::new);
      double[] values = Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
      Findings.Test test = findings.test(cases.keys());
      rule.againstZero(
          test,
          Arrays.stream(values).map(value -> value - against).toArray(),
          cases.unit(),
          tail,
          confidence);
      findings.describe(cases, "all", values);
      findings.draw(
          test,
          title ->
              new Bars(
                  title,
                  cases.axis(),
                  List.of(""),
                  List.of(PeopleBars.series("", 1, rows)),
                  List.of(Mark.atY(against, ""))));
    }
    return findings.result(
        name,
        "Values were compared with "
            + Numbers.brief(against)
            + " by "
            + Rule.sides(tail)
            + " "
            + name
            + ".");
  }
}
