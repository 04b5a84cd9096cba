package org.nasion.engine.edit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.extension.Catalog;
import org.nasion.core.run.FileNames;
import org.nasion.engine.RunOptions;

/**
 * Finds the rows that are about a source file's content, in whichever table they stand. Which
 * tables there are is looked up once; their rows are read afresh.
 */
final class EditFinder {
  private final RunOptions options;
  private final Catalog catalog;
  private final List<String> sources;
  private final Map<Path, String> sourceOfTable = new HashMap<>();
  private @Nullable Index index;

  /** A row with its table. */
  record Found(EditTable table, EditRow row) {}

  /**
   * @param ours the rows about the content
   * @param foreign those under the file's name that are about data which the study does not have;
   *     none once the content has a table elsewhere
   */
  record Rows(List<Found> ours, List<Found> foreign) {}

  /**
   * @param strays the tables that name neither a file that exists nor a content
   */
  private record Index(Map<String, Set<Path>> byCode, List<Path> strays) {}

  /** {@code sources} are the study's files to which edits are tied. */
  EditFinder(RunOptions options, Catalog catalog, List<String> sources) {
    this.options = options;
    this.catalog = catalog;
    this.sources = sources;
    sources.forEach(source -> sourceOfTable.put(fileOf(source), source));
  }

  /** The source's folders are kept, so that files of one name stay apart. */
  Path fileOf(String source) {
    String inside =
        source.replaceAll("(^|/)\\.\\.(?=/)", "$1_").replace(':', '_').replaceFirst("^/+", "");
    return options.edits().resolve((source.isEmpty() ? "group" : inside) + EditTable.ENDING);
  }

  /** Empty for the group, and for a file that cannot be read. */
  String codeOf(String source) {
    return source.isEmpty() ? "" : ContentCode.of(catalog, options.data().resolve(source));
  }

  Rows rowsOf(String source) {
    EditTable own = EditTable.read(fileOf(source));
    if (own.rows().isEmpty() && index().byCode().isEmpty()) {
      return new Rows(List.of(), List.of());
    }
    String code = codeOf(source);
    forgetIfMoved(index().byCode().getOrDefault(code, Set.of()));
    List<Found> ours = new ArrayList<>();
    for (Path file : index().byCode().getOrDefault(code, Set.of())) {
      if (!file.equals(own.file()) && !isOfCopy(file, code)) {
        EditTable table = EditTable.read(file);
        // A row that was typed into a table whose file has moved goes with the other rows.
        String unstated = !hasFile(file) && codesIn(table).equals(Set.of(code)) ? code : "";
        edits(table).filter(each -> codeOf(each, unstated).equals(code)).forEach(ours::add);
      }
    }
    boolean hasOwnElsewhere = !ours.isEmpty();
    String unstated = codeBesideStudy(source).orElse(code);
    List<Found> foreign = new ArrayList<>();
    for (Found each : edits(own).toList()) {
      (code.isEmpty() || codeOf(each, unstated).equals(code) ? ours : foreign).add(each);
    }
    foreign.removeIf(each -> hasOwnElsewhere || isInStudy(codeOf(each, unstated)));
    return new Rows(ours, foreign);
  }

  private static Stream<Found> edits(EditTable table) {
    return table.rows().stream().filter(row -> !row.isRemark()).map(row -> new Found(table, row));
  }

  private static String codeOf(Found found, String unstated) {
    String stated = found.row().get(EditRow.RECORDING);
    return stated.isEmpty() ? unstated : stated;
  }

  private static Set<String> codesIn(EditTable table) {
    Set<String> codes = new LinkedHashSet<>();
    edits(table).forEach(each -> codes.add(codeOf(each, "")));
    codes.remove("");
    return codes;
  }

  /** A row that names no content is about the file beside the study, wherever --data points. */
  Optional<String> codeBesideStudy(String source) {
    return Optional.of(source)
        .filter(name -> !name.isEmpty())
        .map(name -> ContentCode.of(catalog, options.study().resolveSibling(name)))
        .filter(code -> !code.isEmpty());
  }

  /** Two files of a study that hold the same samples may differ in their markers. */
  private boolean isOfCopy(Path table, String code) {
    String source = sourceOfTable.get(table);
    return source != null && codeOf(source).equals(code);
  }

  private boolean isInStudy(String code) {
    return sources.stream().anyMatch(source -> codeOf(source).equals(code));
  }

  private boolean hasFile(Path table) {
    String name = nameOf(table);
    // These undo what fileOf does to a source outside the folder of the data.
    Stream<String> spellings =
        Stream.of(
            name,
            name.replaceAll("(?<=^|/)_(?=/)", ".."),
            "/" + name,
            name.replaceFirst("^(\\p{Alpha})_/", "$1:/"));
    return sourceOfTable.containsKey(table)
        || table.equals(fileOf(""))
        || spellings.anyMatch(
            source ->
                Files.exists(options.data().resolve(source))
                    || Files.exists(options.study().resolveSibling(source)));
  }

  /** The source after which a table is named. */
  private String nameOf(Path table) {
    String path = FileNames.from(options.edits(), table);
    return path.substring(0, path.length() - EditTable.ENDING.length());
  }

  List<Path> strays() {
    forgetIfMoved(index().strays());
    return index().strays();
  }

  /** The stray table that a source would have had before it was moved. */
  Optional<Path> leftBehindBy(String source) {
    String own = "/" + nameOf(fileOf(source));
    String file = own.substring(own.lastIndexOf('/'));
    return strays().stream()
        .filter(
            table -> {
              String other = "/" + nameOf(table);
              return own.endsWith(other)
                  || other.endsWith(own)
                  || other.endsWith(file)
                      && sources.stream().filter(each -> ("/" + each).endsWith(file)).count() == 1;
            })
        .findFirst();
  }

  /**
   * The rows of the stray tables, any of which may be about a recording that was renamed. A row
   * that a table in use repeats is left out, so that a backup copy does no harm.
   */
  List<Found> unplacedRows() {
    List<Path> strays = strays();
    if (strays.isEmpty()) {
      return List.of();
    }
    Set<Map<String, String>> placed =
        list().stream()
            .filter(table -> !strays.contains(table))
            .flatMap(EditFinder::readableEdits)
            .map(each -> each.row().anonymous())
            .collect(Collectors.toSet());
    return strays.stream()
        .flatMap(EditFinder::readableEdits)
        .filter(each -> !placed.contains(each.row().anonymous()) || !isNamedAsCopy(each))
        .toList();
  }

  /** As "a.edf copy.tsv" is beside a.edf.tsv. Two people may well have the same bad channel. */
  private boolean isNamedAsCopy(Found stray) {
    String name = String.valueOf(stray.table().file().getFileName());
    return sourceOfTable.keySet().stream()
        .filter(Files::exists)
        .map(table -> String.valueOf(table.getFileName()).replaceFirst("\\.tsv$", ""))
        .anyMatch(name::contains);
  }

  private static Stream<Found> readableEdits(Path table) {
    try {
      return edits(EditTable.read(table));
    } catch (InputException noTableOfEdits) {
      return Stream.empty();
    }
  }

  private synchronized void forgetIfMoved(Collection<Path> tables) {
    if (!tables.stream().allMatch(Files::exists)) {
      index = null;
    }
  }

  private synchronized Index index() {
    if (index == null) {
      Index built = new Index(new HashMap<>(), new ArrayList<>());
      list().forEach(table -> enter(table, built));
      index = built;
    }
    return index;
  }

  private void enter(Path file, Index built) {
    boolean isStray;
    try {
      EditTable table = EditTable.read(file);
      Set<String> codes = codesIn(table);
      codes.forEach(
          code -> built.byCode().computeIfAbsent(code, _ -> new LinkedHashSet<>()).add(file));
      isStray = codes.isEmpty() && edits(table).findAny().isPresent();
    } catch (InputException toldWhereItIsUsed) {
      isStray = true;
    }
    if (isStray && !hasFile(file)) {
      built.strays().add(file);
    }
  }

  /** All the tables that there are now. */
  List<Path> list() {
    if (!Files.isDirectory(options.edits())) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(options.edits(), FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(file -> String.valueOf(file.getFileName()).matches("[^.].*\\.tsv"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(options.edits(), e);
    } catch (UncheckedIOException e) {
      throw InputException.of(options.edits(), Objects.requireNonNull(e.getCause()));
    }
  }
}
