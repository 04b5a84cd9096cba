package org.nasion.engine.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Data;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.History;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Signal;
import org.nasion.core.data.Table;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Result;
import org.nasion.engine.plan.Step;

/**
 * Describes one plan's steps in turn. After a step that fails it goes on with a guess at that
 * step's output, so that later mistakes are found in the same go.
 */
final class Outlines {
  /** A guess at epochs is so long that no window falls outside it; in s. */
  private static final Window ANY_WINDOW = new Window(-600, 600);

  private final Evaluation evaluation;
  private final Function<Step.Link, Optional<Data>> elsewhere;
  private final Map<Step, Result> outlines = new HashMap<>();
  private final Set<Step> guessed = new HashSet<>();
  private final List<StepFailure> failures = new ArrayList<>();

  /** {@code elsewhere} gives what a group step takes from a recording. */
  Outlines(Evaluation evaluation, Function<Step.Link, Optional<Data>> elsewhere) {
    this.evaluation = evaluation;
    this.elsewhere = elsewhere;
    for (Step step : evaluation.plan().steps()) {
      evaluation.scope().checkCancelled();
      Optional<Data> input = input(step);
      try {
        if (step.isReading()) {
          Result read = evaluation.reading();
          outlines.put(
              step,
              StepFailure.guarding(
                  step,
                  evaluation.id(),
                  () -> evaluation.edits().apply(step, Table.EMPTY, read, warning -> {})));
        } else if (input.isPresent() && step.call().bound().isPresent()) {
          outlines.put(
              step, StepFailure.guarding(step, evaluation.id(), () -> describe(step, input.get())));
        } else {
          input.ifPresent(data -> guess(step, data));
        }
      } catch (StepFailure failure) {
        if (isOwnFault(failure)) {
          failures.add(failure);
        }
        input.ifPresent(data -> guess(step, data));
      }
    }
  }

  List<StepFailure> failures() {
    return failures;
  }

  Optional<Data> input(Step step) {
    if (step.inputs().isEmpty()) {
      return step.isReading() ? Optional.empty() : Optional.of(Table.EMPTY);
    }
    return step.inputs().stream()
        .flatMap(
            link -> (link.recording().isEmpty() ? output(link) : elsewhere.apply(link)).stream())
        .findFirst();
  }

  /** Only signals count as known: an outlined table has no rows to check a later step against. */
  Optional<Data> output(Step.Link link) {
    return Optional.ofNullable(outlines.get(link.step()))
        .flatMap(result -> result.find(link.kind()))
        .filter(Signal.class::isInstance)
        .map(Data.class::cast);
  }

  /** As {@link #output}, without the items, and so without a hold on the recording. */
  Optional<Data> forGroup(Step.Link link) {
    return output(link)
        .filter(
            data ->
                !guessed.contains(link.step())
                    && link.step().upstream().stream().noneMatch(guessed::contains))
        .flatMap(
            data ->
                switch (data) {
                  case Epochs epochs ->
                      Optional.of(
                          withoutTrials(
                              epochs.channels(),
                              epochs.times(),
                              epochs.history(),
                              epochs.conditions()));
                  case Averages averages -> Optional.of(averages.withWaves(List.of()));
                  default -> Optional.empty();
                });
  }

  private Result describe(Step step, Data input) {
    StepContext context = new StepContext(evaluation, step, StepContext.Mode.DESCRIBING);
    step.call().keys().savedModel().ifPresent(context::file);
    return evaluation
        .edits()
        .apply(
            step,
            input,
            step.bound().describe(StepRunner.focused(step, input), context),
            warning -> {});
  }

  private void guess(Step step, Data input) {
    guessed.add(step);
    if (step.gives().contains(input.getClass())) {
      outlines.put(step, Result.of(input));
    } else if (input instanceof Epochs epochs) {
      outlines.put(step, Result.of(epochs.outlineOfAverages()));
    } else if (input instanceof Recording recording
        && !recording.streams().isEmpty()
        && step.call().keys().stream().isEmpty()) {
      outlines.put(
          step,
          Result.of(
              withoutTrials(
                  recording.channels(),
                  TimeAxis.of(ANY_WINDOW, recording.rate()),
                  recording.history(),
                  List.of())));
    }
  }

  private static Epochs withoutTrials(
      Channels channels, TimeAxis times, History history, List<String> conditions) {
    return new Epochs(
        channels,
        times,
        history,
        conditions,
        List.of(),
        slot -> Block.missing(channels.size(), times.length()));
  }

  /** False of what may only follow from an earlier mistake. */
  private boolean isOwnFault(StepFailure failure) {
    List<Step> broken = failure.step.upstream().stream().filter(guessed::contains).toList();
    String missing = failure.error.missingName();
    if (broken.isEmpty() && evaluation.plan().isWhole()) {
      return true;
    } else if (missing.isEmpty()) {
      return failure.step.isReading()
          || !failure.error.setting().isEmpty()
              && broken.stream().allMatch(step -> step.call().flow().sameKind());
    }
    return failure.explanation().contains("did you mean")
        && broken.stream().noneMatch(step -> step.call().mentions(missing));
  }
}
