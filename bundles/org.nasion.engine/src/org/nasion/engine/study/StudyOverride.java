package org.nasion.engine.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.nasion.core.Names;
import org.nasion.core.data.Selection;
import org.nasion.core.settings.Mistake;
import org.nasion.core.settings.Node;

/**
 * Other settings for the recordings that have some levels.
 *
 * @param changes by step name
 */
public record StudyOverride(Selection recordings, Map<String, Node.Mapping> changes, int line) {
  /** Reads one entry of {@code overrides}. */
  public static Optional<StudyOverride> of(
      Node node, Set<String> stepNames, Consumer<Mistake> report) {
    if (!(node instanceof Node.Mapping entry) || entry.get("for").isEmpty()) {
      report.accept(
          new Mistake(
              node.line(),
              "an override says for whom and for which step, as in {for: {hand: left}, moves: {channel: EMG2}}"));
      return Optional.empty();
    }
    Map<String, Node.Mapping> changes = new LinkedHashMap<>();
    for (Node.Entry change : entry.where(key -> !key.equals("for")).entries()) {
      if (!stepNames.contains(change.key())) {
        report.accept(
            new Mistake(
                change.line(),
                "no step of the recordings is named \""
                    + change.key()
                    + "\""
                    + Names.hint(change.key(), stepNames)));
      } else if (change.value() instanceof Node.Mapping settings) {
        changes.put(change.key(), settings);
      } else {
        report.accept(
            new Mistake(
                change.line(),
                "give the settings of \""
                    + change.key()
                    + "\" that change, as in {channel: EMG2}"));
      }
    }
    return entry
        .get("for")
        .flatMap(levels -> Selections.read(levels, report))
        .map(selection -> new StudyOverride(selection, changes, entry.line()));
  }
}
