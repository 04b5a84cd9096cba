package org.nasion.engine.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.extension.Catalog;
import org.nasion.core.run.FileNames;
import org.nasion.core.stage.Edit;
import org.nasion.engine.EditStore;
import org.nasion.engine.RunOptions;
import org.nasion.engine.edit.EditFinder.Found;

/**
 * The folder edits/, whose tables a person can read and correct. A row that names no content or no
 * study, as those of release 1.0 and those typed by hand, is given them when it is first used.
 */
public final class EditFolder implements EditStore {
  private static final Object WRITING = new Object();

  private final RunOptions options;
  private final EditFinder finder;
  private final Neighbours studies;
  private final Predicate<Edit> hidden;

  /**
   * @param text the study's
   * @param sources the study's files to which edits are tied
   * @param hidden true of the edits that {@link #read} leaves out
   */
  public EditFolder(
      RunOptions options,
      Catalog catalog,
      String text,
      List<String> sources,
      Predicate<Edit> hidden) {
    this.options = options;
    this.finder = new EditFinder(options, catalog, sources);
    this.studies = new Neighbours(options, text);
    this.hidden = hidden;
  }

  @Override
  public Path fileOf(String source) {
    return finder.fileOf(source);
  }

  @Override
  public List<Edit> read(String source) {
    return editsOf(rowsOf(source), source).stream().filter(hidden.negate()).toList();
  }

  /** An edit that a copied table repeats counts once. */
  private List<Edit> editsOf(List<Found> rows, String source) {
    Map<Edit, Path> firstIn = new HashMap<>();
    List<Edit> edits = new ArrayList<>();
    for (Found each : rows) {
      Path file = each.table().file();
      if (applies(each.row())) {
        Edit edit = each.row().toEdit(each.table(), source);
        if (firstIn.computeIfAbsent(edit, _ -> file).equals(file)) {
          edits.add(edit);
        }
      }
    }
    return edits;
  }

  private boolean applies(EditRow row) {
    String study = row.get(EditRow.STUDY);
    if (!row.isOfStep()) {
      return true;
    }
    return study.isEmpty()
        ? studies.hasStep(row.stepName()) || studies.othersWith(row.stepName()).isEmpty()
        : studies.isOwn(study) || studies.succeeds(study, row.stepName());
  }

  /** The rows about a source's content, of every study. */
  private List<Found> rowsOf(String source) {
    EditFinder.Rows rows = finder.rowsOf(source);
    for (Found each : rows.foreign()) {
      if (applies(each.row()) && !each.row().kind().equals(Edit.REVIEWED)) {
        throw InputException.inFile(
            each.table().file(),
            each.row().line(),
            "these edits were made for other data than "
                + source
                + " holds now. If it is the same recording, saved again, write "
                + finder.codeOf(source)
                + " in their column \"recording\". If it is another, rename this table; its edits still follow their own data");
      }
    }
    if (rows.ours().isEmpty() && !source.isEmpty()) {
      finder.leftBehindBy(source).ifPresent(table -> refuseStray(table, source));
      finder.unplacedRows().stream()
          .filter(each -> applies(each.row()) && !each.row().kind().equals(Edit.REVIEWED))
          .findFirst()
          .ifPresent(each -> refuseStray(each.table().file(), source));
    }
    for (Found each : ofOtherStudies(rows.ours())) {
      if (!studies.exists(each.row().get(EditRow.STUDY))) {
        throw InputException.inFile(
            each.table().file(),
            each.row().line(),
            "these edits of the step \""
                + each.row().stepName()
                + "\" were made for "
                + each.row().get(EditRow.STUDY)
                + ", which is gone. To use them here, write "
                + studies.own()
                + " in their column \"study\"; otherwise remove their rows");
      }
    }
    return rows.ours();
  }

  private void refuseStray(Path table, String source) {
    throw InputException.inFile(
        table,
        "the file of these edits is gone, and "
            + source
            + " may be that file, moved or renamed. If it is, move this table to "
            + fileOf(source)
            + "; if another recording is, name the table after that one; if none is, move it out of the edits folder");
  }

  /** The rows of other studies about a step that this one has too, and has no edits for. */
  private List<Found> ofOtherStudies(List<Found> rows) {
    Set<String> edited =
        rows.stream()
            .map(Found::row)
            .filter(row -> row.isOfStep() && applies(row))
            .map(EditRow::stepName)
            .collect(Collectors.toSet());
    return rows.stream()
        .filter(each -> each.row().isOfStep() && !each.row().kind().equals(Edit.REVIEWED))
        .filter(each -> !edited.contains(each.row().stepName()))
        .filter(each -> studies.hasStep(each.row().stepName()))
        .toList();
  }

  /** Warnings of edits that might be expected to apply to a source, and do not. */
  public List<String> unused(String source) {
    return ofOtherStudies(finder.rowsOf(source).ours()).stream()
        .map(
            each ->
                "The edits of the step \""
                    + each.row().stepName()
                    + "\" that were made for "
                    + each.row().get(EditRow.STUDY)
                    + " do not apply to this study. To use them, copy their rows in the edits folder with "
                    + studies.own()
                    + " in the column \"study\"; if they are not wanted, mark the step as reviewed.")
        .distinct()
        .toList();
  }

  /** A warning if there are tables of which it cannot be told what they are about. */
  public List<String> strays() {
    List<String> names =
        finder.strays().stream().map(table -> FileNames.from(options.edits(), table)).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "In the edits folder, "
                + Names.list(names)
                + " belongs to no file that is there, and was not applied; if its recording was renamed, rename the table likewise.");
  }

  /** The other studies for which the edits that this one applies to a step may have been made. */
  public List<String> alsoMadeFor(String source, String step) {
    List<EditRow> rows =
        finder.rowsOf(source).ours().stream()
            .map(Found::row)
            .filter(row -> row.isOfStep() && row.stepName().equals(step))
            .filter(row -> !row.kind().equals(Edit.REVIEWED))
            .toList();
    Set<Map<String, String>> applied =
        rows.stream().filter(this::applies).map(EditRow::anonymous).collect(Collectors.toSet());
    return rows.stream()
        .filter(row -> applied.contains(row.anonymous()))
        .map(row -> row.get(EditRow.STUDY))
        .flatMap(study -> study.isEmpty() ? studies.othersWith(step).stream() : Stream.of(study))
        .filter(study -> !studies.isOwn(study))
        .distinct()
        .toList();
  }

  @Override
  public void change(String source, UnaryOperator<List<Edit>> change) {
    synchronized (WRITING) {
      List<Found> all = rowsOf(source);
      List<Edit> after = change.apply(editsOf(all, source));
      List<Found> replaced = all.stream().filter(each -> applies(each.row())).toList();
      Map<Edit, EditRow> earlier = new HashMap<>();
      replaced.forEach(each -> earlier.put(each.row().toEdit(each.table(), source), each.row()));
      String code = finder.codeOf(source);
      List<EditRow> added =
          after.stream()
              .map(edit -> earlier.getOrDefault(edit, EditRow.of(edit)))
              .map(row -> tied(row, code).with(EditRow.STUDY, row.isOfStep() ? studies.own() : ""))
              .toList();
      Path home = all.isEmpty() ? fileOf(source) : all.getLast().table().file();
      Map<Path, Set<EditRow>> gone = byTable(replaced);
      Function<EditRow, Stream<EditRow>> forOthers =
          row -> copies(tied(row, code), studies.othersWith(row.stepName()));
      rewrite(EditTable.read(home), gone.getOrDefault(home, Set.of())::contains, forOthers, added);
      gone.remove(home);
      gone.forEach(
          (file, rows) -> rewrite(EditTable.read(file), rows::contains, forOthers, List.of()));
    }
  }

  private static EditRow tied(EditRow row, String code) {
    return code.isEmpty() ? row : row.with(EditRow.RECORDING, code);
  }

  /**
   * Release 1.0 applied a row about a step to every study, so each that may rest on it keeps one.
   */
  private static Stream<EditRow> copies(EditRow row, List<String> others) {
    return row.isOfStep() && row.get(EditRow.STUDY).isEmpty()
        ? others.stream().map(study -> row.with(EditRow.STUDY, study))
        : Stream.empty();
  }

  private static Map<Path, Set<EditRow>> byTable(List<Found> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.table().file(),
                HashMap::new,
                Collectors.mapping(Found::row, Collectors.toSet())));
  }

  private static void rewrite(
      EditTable table,
      Predicate<EditRow> chosen,
      Function<EditRow, Stream<EditRow>> replacement,
      List<EditRow> added) {
    List<EditRow> rows =
        Stream.concat(
                table.rows().stream()
                    .flatMap(row -> chosen.test(row) ? replacement.apply(row) : Stream.of(row)),
                added.stream())
            .toList();
    if (!rows.equals(table.rows())) {
      table.write(rows);
    }
  }

  /**
   * After a run, ties a source's rows to its content, and those of the steps that took them to this
   * study. A folder that cannot be written to stays as it is.
   */
  public void settle(String source, Set<String> doneSteps) {
    synchronized (WRITING) {
      try {
        tieToDataBesideStudy(source);
        byTable(rowsOf(source))
            .forEach(
                (file, rows) ->
                    rewrite(
                        EditTable.read(file),
                        rows::contains,
                        row -> claimed(tied(row, finder.codeOf(source)), doneSteps),
                        List.of()));
      } catch (InputException _) {
        // A table's fault has failed its recording, and reading needs no change to the table.
      }
    }
  }

  /** Rows that --data has passed over must know their own data before their table is renamed. */
  private void tieToDataBesideStudy(String source) {
    EditTable table = EditTable.read(fileOf(source));
    if (!table.rows().isEmpty()) {
      finder
          .codeBesideStudy(source)
          .filter(code -> !code.equals(finder.codeOf(source)))
          .ifPresent(
              code ->
                  rewrite(
                      table,
                      row -> !row.isRemark() && row.get(EditRow.RECORDING).isEmpty(),
                      row -> Stream.of(tied(row, code)),
                      List.of()));
    }
  }

  private Stream<EditRow> claimed(EditRow row, Set<String> doneSteps) {
    return row.isOfStep() && row.get(EditRow.STUDY).isEmpty() && doneSteps.contains(row.stepName())
        ? Stream.concat(
            Stream.of(row.with(EditRow.STUDY, studies.own())),
            copies(row, studies.rivalsFor(row.stepName())))
        : Stream.of(row);
  }

  /** Gives the study the rows of its former name, also those of recordings that it leaves out. */
  public void followRenaming() {
    inEveryTable(
        row ->
            !row.get(EditRow.STUDY).isEmpty()
                && !studies.isOwn(row.get(EditRow.STUDY))
                && applies(row),
        row -> Stream.of(row.with(EditRow.STUDY, studies.own())),
        _ -> {});
  }

  @Override
  public void copyTo(String study) {
    inEveryTable(
        row ->
            row.get(EditRow.STUDY).equals(study)
                || !row.get(EditRow.STUDY).isEmpty() && applies(row),
        row ->
            applies(row) ? Stream.of(row, row.with(EditRow.STUDY, study)).distinct() : Stream.of(),
        failure -> {
          throw failure;
        });
  }

  private void inEveryTable(
      Predicate<EditRow> chosen,
      Function<EditRow, Stream<EditRow>> replacement,
      Consumer<InputException> failed) {
    synchronized (WRITING) {
      for (Path file : finder.list()) {
        try {
          rewrite(
              EditTable.read(file),
              row -> row.isOfStep() && chosen.test(row),
              replacement,
              List.of());
        } catch (InputException e) {
          failed.accept(e);
        }
      }
    }
  }
}
