package org.nasion.stage.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Result;
import org.nasion.methods.statistics.Tail;

/** The settings of a test of two levels that each person has. */
public record Paired(
    @Setting(
            help = "The factor whose levels are compared.",
            byDefault = "condition",
            role = Setting.Role.FACTOR)
        String between,
    @Setting(help = LEVELS, byDefault = "[]") List<String> levels,
    @Setting(
            help = "The factor by which values are paired.",
            byDefault = "subject",
            role = Setting.Role.FACTOR)
        String pairs,
    @Setting(help = MEASURES, byDefault = "[]") List<String> measures,
    @Setting(help = OVER, byDefault = "[trial]", role = Setting.Role.FACTOR) List<String> over,
    @Setting(help = TAIL, byDefault = "both") Tail tail,
    @Setting(help = CONFIDENCE, byDefault = "0.95", min = 0.5, max = 0.9999) double confidence)
    implements Design {

  @Override
  public String people() {
    return pairs;
  }

  Result run(Rule rule, String name, Table table, Context context) {
    List<Cases> all = Cases.of(table, this, List.of(between), context);
    List<String> two = Cases.twoLevels(table.labels(), between, levels);
    Findings findings = new Findings(context);
    for (Cases cases : all) {
      double[][] rows =
          cases
              .complete(two.stream().map(level -> Factors.of(between, level)).toList(), findings)
              .values()
              .toArray(double[][]::new);
      Findings.Test test = findings.test(cases.keys());
      rule.againstZero(
          test,
          Arrays.stream(rows).mapToDouble(row -> row[0] - row[1]).toArray(),
          cases.unit(),
          tail,
          confidence);
      IntStream.range(0, 2)
          .forEach(
              i ->
                  findings.describe(
                      cases, two.get(i), Arrays.stream(rows).mapToDouble(row -> row[i]).toArray()));
      findings.draw(test, cases.axis(), two, rows);
    }
    return findings.result(
        name,
        "The "
            + between
            + " "
            + two.getFirst()
            + " was compared with "
            + two.getLast()
            + " by "
            + Rule.sides(tail)
            + " "
            + name
            + ".");
  }
}
