package org.nasion.core.run;

import java.util.List;
import org.nasion.core.data.Table;

/** What the command line, the report and the workbench read from the table of an audit. */
public final class Audits {
  /** The measure that is 1 if a step passed, 0 if it failed and empty if it was not audited. */
  public static final String PASSED = "passed";

  /** The measure of a row that says that a control gives the study's finding too. */
  public static final String CONFOUNDED = "confounded";

  public static final int USUAL_RUNS = 100;
  public static final int MOST_RUNS = 100_000;

  /** The runs of a part share each recording's filtered samples, and are one task on a cluster. */
  public static final int RUNS_IN_PART = 10;

  private Audits() {}

  /** Part 1 holds the controls, and each later one some of the runs. */
  public static int parts(int runs) {
    return 1 + Math.ceilDiv(runs, RUNS_IN_PART);
  }

  /** Each step's verdict and confounds, as sentences that begin with its name. */
  public static List<String> verdicts(Table audit) {
    return audit.rows().stream()
        .filter(row -> List.of(PASSED, CONFOUNDED).contains(row.measure()))
        .map(row -> stepOf(row) + ": " + row.note())
        .toList();
  }

  /** As {@link #verdicts}, without those that are a plain pass. */
  public static List<String> doubts(Table audit) {
    return verdicts(
        new Table(
            audit.rows().stream()
                .filter(row -> !row.measure().equals(PASSED) || row.value() != 1)
                .toList()));
  }

  /** The step's name, with its levels of any vary. */
  public static String stepOf(Table.Row row) {
    return row.keys().without(List.of("control")).label();
  }

  public static boolean hasFailed(Table audit) {
    return audit.rows().stream().anyMatch(row -> row.measure().equals(PASSED) && row.value() == 0);
  }
}
