package org.nasion.engine.run;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.InputException;
import org.nasion.core.data.Data;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Model;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.run.DraftFolder;
import org.nasion.core.stage.Result;
import org.nasion.engine.Study;
import org.nasion.engine.cache.Digests;
import org.nasion.engine.cache.StepRecord;
import org.nasion.engine.edit.EditReplay;
import org.nasion.engine.plan.Plan;
import org.nasion.engine.plan.Step;
import org.nasion.engine.source.Source;

/**
 * The results of one recording's steps, or of the group's, each computed when it is first needed
 * and not in the cache.
 */
sealed class Evaluation permits TamperedEvaluation {
  private final Scope scope;
  private final String id;
  private final Factors factors;
  private final Optional<Source> source;
  private final Plan plan;
  private final Map<String, Evaluation> recordings;
  private final Keys keys;
  private final Map<Step, Slot> slots = new HashMap<>();
  private final Map<List<Object>, StepRecord> remembered = new ConcurrentHashMap<>();
  private @Nullable EditReplay edits;
  private Map<String, Model> givenModels = Map.of();
  private Optional<RecentResults> recent = Optional.empty();

  /** The recording as checking read it, before its edits. */
  private SoftReference<Result> opened = new SoftReference<>(null);

  private Evaluation(
      Scope scope,
      String id,
      Factors factors,
      Optional<Source> source,
      Plan plan,
      Map<String, Evaluation> recordings) {
    this.scope = scope;
    this.id = id;
    this.factors = factors;
    this.source = source;
    this.plan = plan;
    this.recordings = recordings;
    this.keys = new Keys(this, scope);
    plan.steps().forEach(step -> slots.put(step, new Slot()));
  }

  /** Of the same steps as another, over other evaluations of its recordings. */
  Evaluation(Evaluation like, List<? extends Evaluation> recordings) {
    this(like.scope, like.id, like.factors, like.source, like.plan, byId(recordings));
  }

  private static Map<String, Evaluation> byId(List<? extends Evaluation> recordings) {
    return recordings.stream().collect(Collectors.toMap(Evaluation::id, each -> each));
  }

  static Evaluation of(Scope scope, Source source) {
    return new Evaluation(
        scope,
        source.id(),
        source.factors(),
        Optional.of(source),
        scope.study.plan(source.id()),
        Map.of());
  }

  /** The group steps over the recordings that are done. */
  static Evaluation ofGroup(Scope scope, List<Evaluation> done) {
    return new Evaluation(
        scope,
        Study.GROUP,
        Factors.NONE,
        Optional.empty(),
        scope.study.plan(Study.GROUP),
        byId(done));
  }

  /** For a recording in memory, in a scope without a cache. */
  static Evaluation ofLive(
      Scope scope, Plan plan, Recording recording, Factors factors, Map<String, Model> models) {
    Evaluation live =
        new Evaluation(scope, Source.idOf(factors), factors, Optional.empty(), plan, Map.of());
    live.edits = new EditReplay(List.of());
    live.givenModels = models;
    Slot reading = live.slot(plan.steps().getFirst());
    reading.live = Result.of(recording);
    reading.record =
        StepRecord.of(reading.live, live.provenanceOf(recording), List.of(), List.of(), Map.of());
    return live;
  }

  /** Shares recordings and epochs with earlier calls, so that browsing does not filter twice. */
  Evaluation sharing(RecentResults results) {
    recent = Optional.of(results).filter(each -> scope.cache.isEnabled());
    return this;
  }

  Scope scope() {
    return scope;
  }

  String id() {
    return id;
  }

  Factors factors() {
    return factors;
  }

  Optional<Source> source() {
    return source;
  }

  Plan plan() {
    return plan;
  }

  Keys keys() {
    return keys;
  }

  synchronized EditReplay edits() {
    if (edits == null) {
      edits =
          new EditReplay(
              RunEdits.sourcesOf(this).stream()
                  .flatMap(file -> scope.edits.read(file).stream())
                  .toList());
    }
    return edits;
  }

  Optional<Model> givenModel(Step step) {
    return Optional.ofNullable(givenModels.get(step.id()));
  }

  /** The links whose recordings did not fail. */
  List<Step.Link> available(List<Step.Link> links) {
    return links.stream()
        .filter(link -> link.recording().isEmpty() || recordings.containsKey(link.recording()))
        .toList();
  }

  Evaluation ownerOf(Step.Link link) {
    return recordings.getOrDefault(link.recording(), this);
  }

  /** The step's record if the cache has it, and the files that it wrote are as it left them. */
  Optional<StepRecord> cached(Step step) {
    if (!scope.cache.isEnabled()) {
      return Optional.empty();
    }
    Slot slot = slot(step);
    synchronized (slot) {
      if (slot.record == null) {
        slot.record =
            scope
                .cache
                .get(StepFailure.guarding(step, id, () -> keys.of(step)))
                .filter(record -> StepFailure.guarding(step, id, () -> hasFiles(step, record)))
                .orElse(null);
      }
      return Optional.ofNullable(slot.record);
    }
  }

  private boolean hasFiles(Step step, StepRecord record) {
    return record.outputs().keySet().stream()
            .allMatch(name -> name.startsWith(scope.stepFiles().folder(step)))
        && scope.gate.holds(record.outputs());
  }

  StepRecord record(Step step) {
    Slot slot = slot(step);
    synchronized (slot) {
      if (slot.record == null && cached(step).isEmpty()) {
        run(step, slot);
      }
      return Objects.requireNonNull(slot.record);
    }
  }

  /** The whole result, for which a cached step that gives a recording or epochs runs again. */
  Result result(Step step) {
    Slot slot = slot(step);
    synchronized (slot) {
      if (step.gives().stream().allMatch(StepRecord::holds)) {
        return record(step).result();
      }
      if (slot.live == null) {
        slot.live = slot.resting.get();
      }
      if (slot.live == null && cached(step).isPresent()) {
        slot.live =
            recent.flatMap(results -> results.get(scope.options, keys.ofLive(step))).orElse(null);
      }
      if (slot.live == null) {
        run(step, slot);
      }
      return Objects.requireNonNull(slot.live);
    }
  }

  /** What the links lead to, as one. */
  Data pooled(List<Step.Link> links, Consumer<String> warn) {
    if (links.isEmpty()) {
      return Table.EMPTY;
    } else if (available(links).isEmpty()) {
      throw new InputException("every recording that it needs has failed");
    }
    return Pooling.pool(
        available(links).stream()
            .map(link -> new Pooling.Share(link.labels(), ownerOf(link).data(link)))
            .toList(),
        warn);
  }

  /** The provenance of what the links lead to. */
  Provenance provenance(List<Step.Link> links) {
    return Tracing.pooled(
        scope.study.people(),
        available(links),
        link -> ownerOf(link).record(link.step()).provenance());
  }

  private Provenance provenanceOf(Recording read) {
    return Tracing.ofReading(scope.study.people(), read, Fingerprints.of(read));
  }

  Data data(Step.Link link) {
    return (StepRecord.holds(link.kind()) ? untrimmed(link.step()) : result(link.step()))
        .get(link.kind());
  }

  /** All that a step's record holds, fetched or computed again if it was freed. */
  Result untrimmed(Step step) {
    Slot slot = slot(step);
    synchronized (slot) {
      if (slot.trimmed) {
        slot.trimmed = false;
        slot.record = null;
      }
      return record(step).result();
    }
  }

  /** Reads the recording without touching the cache, as checking does. */
  Result reading() {
    Step step = plan.steps().getFirst();
    return StepFailure.guarding(
        step,
        id,
        () -> {
          keys.files(step);
          Result read = Result.of(scope.reader.read(source.orElseThrow()));
          opened = new SoftReference<>(read);
          return read;
        });
  }

  private void run(Step step, Slot slot) {
    scope.checkCancelled();
    StepContext context = new StepContext(this, step, StepContext.Mode.RUNNING);
    Result result;
    try {
      result = StepFailure.guarding(step, id, () -> compute(step, slot, context));
    } finally {
      context.outputs().close();
    }
    slot.replayed = !slot.computed;
    slot.live = result;
    recent.ifPresent(results -> results.put(scope.options, keys.ofLive(step), result));
  }

  private Result compute(Step step, Slot slot, StepContext context) {
    keys.files(step);
    Data input = pooled(step.inputs(), context::warn);
    scope.progress(id, step, 0);
    Result given =
        step.isReading()
            ? Objects.requireNonNullElseGet(opened.get(), this::reading)
            : StepRunner.run(step, input, context);
    if (step.isReading()) {
      given.get(Recording.class).notes().forEach(context::warn);
    }
    Result edited = edits().apply(step, input, given, context::warn);
    edited = edited.withSummary(DraftFolder.withFinalPaths(edited.summary()));
    if (slot.record == null) {
      Provenance provenance =
          step.isReading()
              ? provenanceOf(edited.get(Recording.class))
              : context.provenanceAfter(input, edited);
      // A file that is still being recorded may be looked at, since nothing of that is kept.
      if (scope.cache.isEnabled() || !step.isReading()) {
        requireFilesUnchanged();
      }
      StepRecord record =
          StepRecord.of(
              edited,
              provenance,
              Stream.concat(context.counts().stream(), Counting.of(input, given, edited).stream())
                  .toList(),
              context.warnings(),
              context.outputs().admit());
      if (scope.cache.isEnabled()) {
        scope.cache.put(keys.of(step), record);
      }
      slot.record = record;
      slot.computed = true;
    }
    return edited;
  }

  private void requireFilesUnchanged() {
    keys.requireFilesUnchanged();
    recordings.values().forEach(Evaluation::requireFilesUnchanged);
  }

  /** A stage's costly part, from this run, from the cache, or else computed and kept. */
  StepRecord remember(Step step, Factors share, String name, Supplier<StepRecord> costly) {
    List<Object> identity = List.of(step, share, name);
    StepRecord known = remembered.get(identity);
    if (known == null) {
      String key = scope.cache.isEnabled() ? Digests.of(keys.beforeEdits(step), share, name) : "";
      Optional<StepRecord> kept = scope.cache.get(key);
      known = kept.orElseGet(costly);
      if (kept.isEmpty()) {
        requireFilesUnchanged();
        scope.cache.put(key, known);
      }
      remembered.put(identity, known);
    }
    return known;
  }

  boolean wasComputed(Step step) {
    return slot(step).computed;
  }

  boolean wasReplayed(Step step) {
    return slot(step).replayed;
  }

  /** Frees what no group step will ask for; what one may ask for stays while there is room. */
  void rest(Set<Step> wantedByGroup) {
    opened.clear();
    if (plan.steps().stream()
        .noneMatch(step -> wantedByGroup.contains(step) && step.gives().contains(Epochs.class))) {
      remembered.clear();
    }
    slots.forEach(
        (step, slot) -> {
          StepRecord record = slot.record;
          if (wantedByGroup.contains(step)) {
            slot.resting = new SoftReference<>(slot.live);
          } else if (record != null) {
            slot.trimmed = true;
            slot.record =
                new StepRecord(
                    record
                        .result()
                        .withData(List.copyOf(record.result().find(Table.class).stream().toList())),
                    record.provenance(),
                    record.counts(),
                    record.warnings(),
                    record.outputs());
          }
          slot.live = null;
        });
  }

  private Slot slot(Step step) {
    return Objects.requireNonNull(slots.get(step));
  }
}
