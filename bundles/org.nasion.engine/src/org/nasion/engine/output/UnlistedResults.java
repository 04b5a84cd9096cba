package org.nasion.engine.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.run.FileNames;
import org.nasion.core.text.ModelFile;
import org.nasion.engine.Study;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * A folder of results that has no ledger, because release 1.0 wrote it or because it was copied
 * without its hidden files. Its run.json tells which files a run made, but not whether the user has
 * changed them since.
 *
 * @param study the name of the study's file
 */
record UnlistedResults(Path folder, String study, Set<String> steps, Set<String> recordings) {
  private static final String TABLES = ".written";
  private static final String FIGURES = "figures/.written";

  /** None if the folder has no run.json that Nasion wrote. */
  static Optional<UnlistedResults> in(Path folder) {
    Path file = folder.resolve(Gate.RUN_JSON);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    String study = "";
    boolean isOurs = false;
    Set<String> steps = new HashSet<>();
    Set<String> recordings = new HashSet<>();
    try (JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), file)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String place =
            token == JsonToken.VALUE_STRING
                ? json.streamReadContext().pathAsPointer().toString()
                : "";
        if (place.equals("/study")) {
          study = json.getString();
        } else if (place.equals("/versions/Nasion")) {
          isOurs = true;
        } else if (place.startsWith("/failed/")) {
          recordings.add(json.currentName());
        } else if (place.matches("/steps/\\d+/id")) {
          steps.add(json.getString());
        } else if (place.matches("/steps/\\d+/recording")) {
          recordings.add(json.getString().equals(Study.GROUP) ? "group" : json.getString());
        }
      }
    } catch (JacksonException notOurs) {
      return Optional.empty();
    }
    return isOurs
        ? Optional.of(new UnlistedResults(folder, study, steps, recordings))
        : Optional.empty();
  }

  /** The files that its runs made. A step's folder that holds an input is the user's. */
  List<String> names(Predicate<Path> isInput) {
    List<String> tables =
        listed(TABLES)
            .orElseGet(() -> steps.stream().map(id -> id.replaceFirst("/.*", "") + ".csv").toList())
            .stream()
            .filter(name -> name.endsWith(".csv"))
            .flatMap(
                name ->
                    Stream.of(".csv", ".wide.csv", ".xlsx")
                        .map(ending -> name.replaceFirst("\\.csv$", ending)))
            .toList();
    List<String> figures =
        listed(FIGURES)
            .map(names -> names.stream().map(name -> "figures/" + name).toList())
            .orElseGet(() -> within("figures", name -> beginsWithAny(name, steps)));
    Stream<String> ofSteps =
        steps.stream()
            .map(Names::forFile)
            .flatMap(
                step ->
                    Stream.of(
                        within("models/" + step, name -> name.endsWith(ModelFile.ENDING)),
                        within(step, name -> beginsWithAny(name, recordings))))
            .filter(names -> names.stream().map(folder::resolve).noneMatch(isInput))
            .flatMap(List::stream);
    return Stream.of(
            List.of(Gate.RUN_JSON, Gate.REPORT, TABLES, FIGURES), tables, figures, ofSteps.toList())
        .flatMap(List::stream)
        .distinct()
        .filter(name -> Files.isRegularFile(folder.resolve(name)))
        .toList();
  }

  private static boolean beginsWithAny(String name, Set<String> stems) {
    return stems.stream()
        .map(stem -> stem.replaceFirst("/.*", ""))
        .anyMatch(
            stem -> name.startsWith(stem) && name.substring(stem.length()).matches("[._-].*"));
  }

  /** The first column of one of release 1.0's lists. */
  private Optional<List<String>> listed(String list) {
    Path file = folder.resolve(list);
    try {
      return Files.exists(file)
          ? Optional.of(Files.readAllLines(file).stream().map(line -> line.split("\t")[0]).toList())
          : Optional.empty();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private List<String> within(String name, Predicate<String> wanted) {
    Path inner = folder.resolve(name);
    if (!Files.isDirectory(inner)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(inner)) {
      return files
          .filter(file -> wanted.test(String.valueOf(file.getFileName())))
          .map(file -> FileNames.from(folder, file))
          .toList();
    } catch (IOException e) {
      throw InputException.of(inner, e);
    }
  }
}
