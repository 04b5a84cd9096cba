package org.nasion.stage.statistics;

import java.util.List;

/**
 * What every test of a table is told. The constants are the settings' help, and the part of the
 * reference that they share.
 */
interface TableSettings {
  String MEASURES = "The measures to test; by default all but measurement errors.";
  String PEOPLE =
      "The factor that tells the independent cases apart. With no subject, it is the key that names people or in which rows are nested, and else the trial or row.";
  String OVER = "Factors over which each person's values are averaged first.";
  String CONFIDENCE = "The share of intervals that hold the true value.";
  String TAIL = "Whether the first level may differ both ways, or only be greater, or less.";
  String LEVELS =
      "The two levels, the first of which is compared with the second; needed if there are more.";
  String SHARED =
      """
      \n
      There is one test for each measure and each combination of the other keys that vary within a person, such as channel; \
      facts about people, such as their age, part no tests. Whoever lacks a value is named in a warning and in the table. \
      Where a presumption fails, p and the intervals are empty, and their note names the cure.

      Table: by those keys and of, which is the measure tested: p, and beside it p-holm and p-fdr (Benjamini and Hochberg), \
      corrected over all the tests of the step; by level, its n, mean, sd and median; by person, dropped. \
      """;

  List<String> measures();

  String people();

  List<String> over();

  /** The keys that play a part of their own, and so name no people. */
  default List<String> others() {
    return List.of();
  }
}
