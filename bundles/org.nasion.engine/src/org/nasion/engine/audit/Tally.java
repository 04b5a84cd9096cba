package org.nasion.engine.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.provenance.Claim;

/**
 * How often a step found something. A case is one run of one recording, or of one share of the
 * group, each of which may have its own 5%.
 *
 * @param silent the cases that gave no answer, since the claim was withheld or the step failed
 */
public record Tally(int cases, int findings, int silent) {
  public static final Tally NONE = new Tally(0, 0, 0);

  /** One case that ended with an error. */
  public static final Tally FAILED = new Tally(1, 0, 1);

  /** The standard normal quantile of a 95% interval. */
  private static final double Z = 1.959964;

  /** Of a step's table, for each level of the varies in it. */
  public static Map<Factors, Tally> of(
      Table table, Claim claim, Collection<String> varies, Collection<String> cases) {
    Map<Factors, Map<Factors, List<Double>>> values = new LinkedHashMap<>();
    for (Table.Row row : table.rows()) {
      if (row.measure().equals(claim.finding())) {
        values
            .computeIfAbsent(row.keys().only(varies), _ -> new HashMap<>())
            .computeIfAbsent(row.keys().only(cases), _ -> new ArrayList<>())
            .add(row.value());
      }
    }
    Map<Factors, Tally> tallies = new LinkedHashMap<>();
    values.forEach(
        (variant, byCase) ->
            byCase
                .values()
                .forEach(
                    own ->
                        tallies.merge(
                            variant,
                            new Tally(
                                1,
                                own.stream().anyMatch(claim::isFound) ? 1 : 0,
                                own.stream().allMatch(value -> value.isNaN()) ? 1 : 0),
                            Tally::plus)));
    return tallies;
  }

  public Tally plus(Tally other) {
    return new Tally(cases + other.cases, findings + other.findings, silent + other.silent);
  }

  /** The cases that gave an answer. */
  public int answered() {
    return cases - silent;
  }

  /** Of the cases that gave an answer; NaN if none did. */
  public double share() {
    return (double) findings / answered();
  }

  /** The lower end of Wilson's 95% interval of the share. */
  public double low() {
    return end(-1);
  }

  public double high() {
    return end(1);
  }

  private double end(int side) {
    double n = answered();
    double spread = Z * Math.sqrt(findings * (n - findings) / n + Z * Z / 4);
    return Math.min(1, Math.max(0, (findings + Z * Z / 2 + side * spread) / (n + Z * Z)));
  }
}
