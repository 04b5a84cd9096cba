package org.nasion.ui;

import java.util.List;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Extension;
import org.nasion.core.extension.Point;
import org.nasion.core.settings.Declaration;
import org.nasion.core.settings.Node;
import org.nasion.core.stage.Learner;
import org.nasion.core.stage.Stage;
import org.nasion.ui.yaml.WrittenStep;

/**
 * What forms and lists need to know of a stage.
 *
 * @param settings none if the stage is missing or broken, which the summary then says
 * @param example settings that work, as a study writes them
 */
public record StageFacts(
    String name,
    String topic,
    String summary,
    String details,
    Node example,
    Optional<Class<? extends Record>> settings,
    boolean learns) {
  public static StageFacts of(Catalog catalog, String name) {
    if (name.equals(WrittenStep.VARY)) {
      return new StageFacts(
          name,
          "Compare",
          "Compares settings or methods: each level has steps of its own, and becomes a level of a new factor.",
          "",
          Node.parse("{method: {first: [], second: []}}"),
          Optional.empty(),
          false);
    }
    try {
      Extension extension = catalog.get(Point.STAGE, name);
      About about = extension.about();
      Stage<?, ?> stage = extension.create(Stage.class);
      return new StageFacts(
          name,
          about.topic(),
          about.summary(),
          about.details(),
          Node.parse(about.example()),
          Optional.of(stage.settingsType()),
          stage instanceof Learner);
    } catch (InputException e) {
      return new StageFacts(
          name,
          "Other",
          Ui.sentence(String.valueOf(e.getMessage())),
          "",
          Node.EMPTY,
          Optional.empty(),
          false);
    }
  }

  public List<Declaration> declarations() {
    return settings.map(Declaration::of).orElse(List.of());
  }

  /** The setting for which a lone value stands. */
  public String firstSetting() {
    return declarations().isEmpty() ? "value" : declarations().getFirst().name();
  }
}
