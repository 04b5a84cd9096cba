package org.nasion.ui.clean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.extension.Catalog;
import org.nasion.core.stage.Edit;
import org.nasion.engine.Monitor;
import org.nasion.engine.RunOptions;
import org.nasion.engine.StepView;
import org.nasion.engine.Study;
import org.nasion.ui.Place;

/**
 * Computes a step as if no component had been chosen, which is how a step whose choices have lapsed
 * can be looked at.
 */
final class Unchosen {
  private Unchosen() {}

  /**
   * Runs the study's text from a temporary folder that holds its other edits; the data and the
   * cache are the study's own.
   */
  static StepView view(
      Study study, String text, Catalog catalog, Place place, List<Edit> edits, Monitor monitor) {
    try {
      Path folder = Files.createTempDirectory("nasion-review");
      try {
        RunOptions own = study.options();
        Study copy =
            Study.of(
                text,
                new RunOptions(
                    folder.resolve(own.study().getFileName()),
                    own.data(),
                    own.out(),
                    own.jobs(),
                    own.cache(),
                    own.figures()),
                catalog);
        edits.stream()
            .filter(edit -> !Review.isChoice(edit, place))
            .collect(Collectors.groupingBy(Edit::source))
            .forEach((source, others) -> copy.edits().change(source, _ -> others));
        return copy.view(place.recording(), place.step(), monitor);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.toList().reversed()) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw InputException.of(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }
}
