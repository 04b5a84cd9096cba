package org.nasion.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.nasion.core.InputException;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Selection;
import org.nasion.core.settings.Binder;
import org.nasion.core.settings.Mistake;
import org.nasion.core.settings.Node;
import org.nasion.core.settings.Setting;

/** Reads levels by factor from a mapping that is no stage's setting. */
public final class Selections {
  private record Holder(@Setting(help = "Levels by factor.") Selection levels) {}

  private Selections() {}

  public static Optional<Selection> read(Node node, Consumer<Mistake> report) {
    return Binder.bind(
            Holder.class,
            new Node.Mapping(List.of(new Node.Entry("levels", node.line(), node)), node.line()),
            report)
        .map(Holder::levels);
  }

  /** Reports a factor or a level that none of the items has. */
  public static void check(
      Selection selection, List<Factors> items, int line, Consumer<Mistake> report) {
    try {
      selection.requireKnown(items);
    } catch (InputException e) {
      report.accept(new Mistake(line, String.valueOf(e.getMessage())));
    }
  }
}
