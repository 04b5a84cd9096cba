package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.run.ResultFiles;
import org.nasion.core.run.RunRecord;
import org.nasion.core.stage.Gathering;
import org.nasion.core.stage.Stage;
import org.nasion.engine.Product;
import org.nasion.engine.plan.Step;

/** Writes the files in which a step's folder tells of all the recordings. */
final class GatheredFiles {
  private GatheredFiles() {}

  static void write(Scope scope, RunRecord run, List<Run.Attempt> attempts, ResultFiles files) {
    Map<String, Step> steps = new LinkedHashMap<>();
    Map<String, List<Gathering.Written>> written = new LinkedHashMap<>();
    for (Run.Attempt attempt : attempts) {
      for (Step step : attempt.done()) {
        if (step.isReading() || !(step.bound().stage() instanceof Gathering<?>)) {
          continue;
        }
        String folder = scope.stepFiles().folder(step);
        Set<String> names =
            attempt.evaluation().record(step).outputs().keySet().stream()
                .filter(name -> name.startsWith(folder))
                .map(name -> name.substring(folder.length()))
                .collect(Collectors.toSet());
        if (!names.isEmpty()) {
          steps.putIfAbsent(folder, step);
          written
              .computeIfAbsent(folder, _ -> new ArrayList<>())
              .add(new Gathering.Written(attempt.evaluation().factors(), names));
        }
      }
    }
    steps.forEach(
        (folder, step) -> {
          Gathering.Outcome outcome =
              new Gathering.Outcome(
                  run.title(),
                  Product.version(),
                  step.upstream().stream().map(Step::stage).toList(),
                  written.getOrDefault(folder, List.of()));
          gather(step.bound().stage(), step.bound().settings(), outcome, scope)
              .forEach((name, text) -> files.write(folder + name, text));
        });
  }

  /** A stage gathers with its own settings. */
  @SuppressWarnings("unchecked")
  private static Map<String, String> gather(
      Stage<?, ?> stage, Record settings, Gathering.Outcome outcome, Scope scope) {
    return ((Gathering<Record>) stage).gather(settings, outcome, scope.catalog);
  }
}
