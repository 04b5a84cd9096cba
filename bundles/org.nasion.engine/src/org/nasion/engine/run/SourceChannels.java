package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Signal;
import org.nasion.engine.plan.Step;

/** Follows a step's inputs back to the last signal of each recording. */
final class SourceChannels {
  private SourceChannels() {}

  static List<Supplier<Channels>> behind(Evaluation owner, Step step) {
    List<Supplier<Channels>> found = new ArrayList<>();
    for (Step.Link link : owner.available(step.inputs())) {
      Evaluation maker = owner.ownerOf(link);
      if (Signal.class.isAssignableFrom(link.kind())) {
        found.add(() -> ((Signal) maker.data(link)).channels());
      } else {
        found.addAll(behind(maker, link.step()));
      }
    }
    return found;
  }
}
