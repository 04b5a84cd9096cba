package org.nasion.core.run;

import java.util.List;
import java.util.Map;
import org.nasion.core.data.Table;

/**
 * All that a report says.
 *
 * @param studyFile the study's file name
 * @param versions of Nasion, Java and the bundles used, by name
 * @param excluded each recording that was left out, with the reason
 * @param group the group steps that were done
 * @param groupFailure why the rest were not; empty if all is well
 * @param tables for each step's name, the rows of all recordings with their factors
 * @param audit the last audit of just these results; empty if there is none
 */
public record RunRecord(
    String title,
    String studyFile,
    String studyText,
    long seed,
    Map<String, String> versions,
    ReportOptions report,
    List<String> excluded,
    List<RecordingOutcome> recordings,
    List<StepOutcome> group,
    String groupFailure,
    Map<String, Table> tables,
    Headcount headcount,
    Table audit) {}
