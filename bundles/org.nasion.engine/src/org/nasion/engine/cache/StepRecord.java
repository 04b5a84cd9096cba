package org.nasion.engine.cache;

import java.util.List;
import java.util.Map;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Recording;
import org.nasion.core.stage.Result;

/**
 * What is kept of a step: everything but recordings and epochs.
 *
 * @param outputs for each file that it wrote, by its path from the output folder, a stamp
 */
public record StepRecord(Result result, List<String> warnings, Map<String, String> outputs) {
  public static StepRecord of(Result whole, List<String> warnings, Map<String, String> outputs) {
    return new StepRecord(
        whole.withData(whole.data().stream().filter(data -> holds(data.getClass())).toList()),
        List.copyOf(warnings),
        outputs);
  }

  public static boolean holds(Class<?> kind) {
    return kind != Recording.class && kind != Epochs.class;
  }
}
