package org.nasion.engine.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Factors;

/**
 * The steps of one recording, or of the group.
 *
 * @param steps each after its inputs
 * @param lanes one for each combination of the levels of the varies
 * @param isWhole false if a step could not be placed, so that what seems missing may not be
 */
public record Plan(List<Step> steps, List<Lane> lanes, boolean isWhole) {
  /** The steps that one variant passes through. */
  public record Lane(Factors variant, List<Step> steps) {
    Lane plus(Step step) {
      return new Lane(variant, Stream.concat(steps.stream(), Stream.of(step)).toList());
    }
  }

  /** The steps, of this plan or of a recording's, whose results its steps take. */
  public Set<Step> sources() {
    return steps.stream().flatMap(Step::sources).collect(Collectors.toSet());
  }

  public Step step(String id) {
    return steps.stream()
        .filter(step -> step.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> InputException.missing("step", id, steps.stream().map(Step::id).toList()));
  }
}
