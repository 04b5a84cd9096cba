package org.nasion.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.data.Table;
import org.nasion.core.figure.Figure;
import org.nasion.core.run.RunRecord;
import org.nasion.core.run.StepOutcome;

/**
 * A step's part of the page.
 *
 * @param summary what holds for all its runs; may be empty
 * @param entries the first few runs; {@code more} has the rest, folded away
 */
record StepSection(
    String anchor,
    String name,
    String stage,
    int line,
    String summary,
    List<Remark> settings,
    List<Remark> warnings,
    List<Pictures.Picture> pictures,
    List<Pictures.Picture> further,
    List<Grid> grids,
    List<Pictures.Link> files,
    List<Entry> entries,
    List<Entry> more) {
  private static final int ENTRIES_IN_VIEW = 8;
  private static final int PICTURES_IN_VIEW = 3;
  private static final int MOST_LINES = 400;
  private static final int LINES_OF_ALL_RUNS = 4000;

  /** A text, and the recordings for which it holds. */
  record Remark(String text, String who) {}

  /** What one recording or variant gave. */
  record Entry(
      String label,
      String summary,
      boolean open,
      List<Pictures.Picture> pictures,
      List<Grid> grids) {
    boolean bare() {
      return pictures.isEmpty() && grids.isEmpty();
    }
  }

  static StepSection of(StepRuns step, RunRecord run, Pictures pictures) {
    StepOutcome first = step.first();
    List<StepRuns.Run> runs = step.runs();
    String rest =
        first.named()
            ? "All are in " + step.name() + ".csv."
            : "Give the step a name to have all in a file.";
    Table pooled =
        runs.size() == 1 ? first.table() : run.tables().getOrDefault(step.name(), Table.EMPTY);
    List<Grid> whole =
        runs.size() == 1 || pooled.rows().size() <= LINES_OF_ALL_RUNS
            ? Grid.of(pooled, MOST_LINES, rest)
            : List.of();
    boolean wholeShown =
        runs.size() == 1
            || (!whole.isEmpty() && whole.stream().allMatch(grid -> grid.remark().isEmpty()));
    List<Integer> common =
        runs.size() == 1
            ? IntStream.range(0, first.figures().size()).boxed().toList()
            : Pictures.common(step);
    List<Pictures.Picture> shared =
        common.stream().map(i -> pictures.add(first.figures().get(i), step.name(), "")).toList();
    boolean oneSummary =
        runs.stream().allMatch(each -> each.outcome().summary().equals(first.summary()));
    List<Entry> entries = new ArrayList<>();
    for (StepRuns.Run each : runs) {
      List<Figure> figures = each.outcome().figures();
      List<Pictures.Picture> own =
          IntStream.range(0, figures.size())
              .filter(i -> !common.contains(i))
              .mapToObj(i -> pictures.add(figures.get(i), step.name(), each.label()))
              .toList();
      List<Grid> grids =
          wholeShown
              ? List.of()
              : Grid.of(
                  each.outcome().table(),
                  Math.clamp(LINES_OF_ALL_RUNS / runs.size(), 20, MOST_LINES),
                  rest);
      Entry entry =
          new Entry(
              each.label(),
              oneSummary ? "" : each.outcome().summary(),
              entries.isEmpty() || step.ofGroup(),
              own,
              grids);
      if (!entry.bare() || !oneSummary) {
        entries.add(entry);
      }
    }
    int inView = entries.size() > ENTRIES_IN_VIEW + 2 ? ENTRIES_IN_VIEW : entries.size();
    int shown = shared.size() > PICTURES_IN_VIEW + 1 ? PICTURES_IN_VIEW : shared.size();
    return new StepSection(
        step.anchor(),
        step.name(),
        first.stage().equals(step.name()) ? "" : first.stage(),
        first.line(),
        oneSummary ? first.summary() : "",
        settings(step),
        warnings(step),
        shared.subList(0, shown),
        shared.subList(shown, shared.size()),
        Stream.concat(Drops.of(step).stream(), wholeShown ? whole.stream() : Stream.empty())
            .toList(),
        TableFiles.names(step, run).stream().map(name -> Pictures.Link.to(name, name)).toList(),
        entries.subList(0, inView),
        entries.subList(inView, entries.size()));
  }

  private static List<Remark> settings(StepRuns step) {
    Map<String, List<StepRuns.Run>> forms =
        StepRuns.grouped(step.runs().stream(), run -> run.outcome().settings());
    return forms.entrySet().stream()
        .filter(form -> !form.getKey().equals("{}") && !form.getKey().isEmpty())
        .map(form -> new Remark(form.getKey(), forms.size() == 1 ? "" : step.who(form.getValue())))
        .toList();
  }

  /** Each once. */
  static List<Remark> warnings(StepRuns step) {
    Map<String, List<StepRuns.Run>> warned = new LinkedHashMap<>();
    step.runs()
        .forEach(
            run ->
                run.outcome().warnings().stream()
                    .distinct()
                    .forEach(
                        warning ->
                            warned.computeIfAbsent(warning, _ -> new ArrayList<>()).add(run)));
    return warned.entrySet().stream()
        .map(entry -> new Remark(entry.getKey(), step.who(entry.getValue())))
        .toList();
  }

  /** For the contents, where "plot-2" would say less than its figure's title. */
  String label() {
    return files.isEmpty()
            && grids.isEmpty()
            && summary.equals("1 figure")
            && !pictures.isEmpty()
            && !pictures.getFirst().title().isEmpty()
        ? pictures.getFirst().title()
        : name;
  }

  boolean configured() {
    return !settings.isEmpty();
  }

  int furtherCount() {
    return further.size();
  }

  boolean warned() {
    return !warnings.isEmpty();
  }

  int moreCount() {
    return more.size();
  }
}
