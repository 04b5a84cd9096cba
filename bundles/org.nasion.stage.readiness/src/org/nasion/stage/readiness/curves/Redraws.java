package org.nasion.stage.readiness.curves;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.Block;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Factors;
import org.nasion.core.data.TimeLocked;
import org.nasion.core.data.Trial;
import org.nasion.core.stage.Chain;
import org.nasion.core.stage.Context;
import org.nasion.methods.alignment.Rows;
import org.nasion.methods.alignment.TrialGroups;
import org.nasion.methods.erp.Reading;
import org.nasion.numerics.linear.Matrices;

/**
 * The traces that other trials would have given, with any alignment before the stage done anew.
 * Safe from any thread.
 */
public final class Redraws {
  private static final int PLAIN_DRAWS = 999;
  private static final int ALIGNED_DRAWS = 99;

  /** With fewer trials not even all their signs can give a p below 0.05. */
  private static final int LEAST_TRIALS = 5;

  /**
   * How far, as a share of its size, an average may be from the mean of its trials by rounding
   * alone.
   */
  private static final double ROUNDING = 1e-4;

  /** How trials are redrawn. */
  public enum Kind {
    /** As many, picked at random with replacement. */
    BOOTSTRAP,
    /**
     * Each turned upside down or not at random, which leaves noise as likely as it was and takes
     * away any evoked signal.
     */
    FLIPPED;

    /**
     * For each of so many places, the trial that fills it, counted from 1, and negative if it is
     * turned.
     */
    int[] picks(int count, RandomGenerator random) {
      return IntStream.rangeClosed(1, count)
          .map(
              place ->
                  this == BOOTSTRAP
                      ? 1 + random.nextInt(count)
                      : random.nextBoolean() ? place : -place)
          .toArray();
    }
  }

  private final CurveReader reader;
  private final List<Trace> traces;
  private final Context context;
  private final @Nullable Chain chain;
  private final List<List<Trial>> originGroups;
  private final Map<Integer, Block> originSamples = new HashMap<>();

  /** Without a chain, each trace's curve in each trial. */
  private final List<double[][]> trials = new ArrayList<>();

  /**
   * Reads the trials behind traces that the reader made of the input, as far as they can be
   * reached.
   */
  public Redraws(CurveReader reader, TimeLocked input, List<Trace> traces, Context context) {
    this.reader = reader;
    this.traces = traces;
    this.context = context;
    chain = context.chain().orElse(null);
    if (chain != null) {
      Epochs origin = chain.origin();
      List<String> by =
          traces.stream()
              .flatMap(trace -> trace.group().names().stream())
              .distinct()
              .filter(name -> origin.labels().stream().anyMatch(factors -> factors.has(name)))
              .toList();
      originGroups = List.copyOf(TrialGroups.of(origin, by).values());
      origin.trials().forEach(trial -> originSamples.put(trial.slot(), origin.read(trial)));
    } else {
      originGroups = List.of();
      Optional<Epochs> epochs =
          input instanceof Epochs given ? Optional.of(given) : context.ancestor(Epochs.class);
      readTrials(
          epochs.filter(
              found ->
                  found.times().equals(input.times())
                      && found.channels().names().equals(input.channels().names())));
    }
  }

  private void readTrials(Optional<Epochs> epochs) {
    int sites = reader.sites().size();
    for (int first = 0; first < traces.size(); first += sites) {
      Factors group = traces.get(first).group();
      List<double[][]> curves =
          epochs.stream()
              .flatMap(
                  found ->
                      found.trials().stream()
                          .filter(trial -> trial.factors().only(group.names()).equals(group))
                          .map(found::read))
              .map(
                  block ->
                      reader.sites().stream()
                          .map(site -> reader.curve(site, block))
                          .toArray(double[][]::new))
              .toList();
      for (int i = 0; i < sites; i++) {
        int site = i;
        double[][] rows = curves.stream().map(trial -> trial[site]).toArray(double[][]::new);
        trials.add(isMeanOf(traces.get(first + i).values(), rows) ? rows : new double[0][]);
      }
    }
  }

  private static boolean isMeanOf(double[] average, double[][] rows) {
    if (rows.length == 0) {
      return false;
    }
    double[] gap = Rows.mean(rows);
    Matrices.addScaled(gap, -1, average);
    return Matrices.dot(gap, gap) <= ROUNDING * ROUNDING * Matrices.dot(rows[0], rows[0]);
  }

  /** The number of draws that a setting means: by default fewer where each repeats an alignment. */
  public int count(@Nullable Integer wanted) {
    return wanted != null ? wanted : isAligned() ? ALIGNED_DRAWS : PLAIN_DRAWS;
  }

  /** True if each draw repeats an alignment. */
  public boolean isAligned() {
    return chain != null;
  }

  /** Why the trace at this place cannot be redrawn; empty if it can. */
  public String obstacle(int trace) {
    if (!traces.get(trace).exists()) {
      return traces.get(trace).missing();
    } else if (context.isAdaptedBeyondReach()) {
      return "the trials were aligned, which a group step cannot repeat; put this step among each recording's";
    } else if (chain == null && trials.get(trace).length == 0) {
      return "the curve is not the plain mean of trials that are at hand; give this step the epochs";
    }
    return traces.get(trace).count() < LEAST_TRIALS
        ? "there are fewer than " + LEAST_TRIALS + " trials"
        : "";
  }

  /**
   * Measures each trace in each draw. The result is indexed by trace, and lacks the draws in which
   * a trace cannot be had.
   */
  public <T> List<List<T>> measure(Kind kind, int count, BiFunction<Trace, double[], T> measure) {
    AtomicInteger done = new AtomicInteger();
    boolean possible =
        IntStream.range(0, traces.size()).anyMatch(trace -> obstacle(trace).isEmpty());
    List<List<Optional<T>>> draws =
        context.parallel(
            possible ? count : 0,
            draw -> {
              context.progress((double) done.getAndIncrement() / count);
              IntFunction<Optional<double[]>> curves =
                  chain == null
                      ? trace -> Optional.of(plain(trace, kind, draw))
                      : aligned(chain, kind, draw);
              return IntStream.range(0, traces.size())
                  .mapToObj(
                      trace ->
                          obstacle(trace).isEmpty()
                              ? curves
                                  .apply(trace)
                                  .map(curve -> measure.apply(traces.get(trace), curve))
                              : Optional.<T>empty())
                  .toList();
            });
    return IntStream.range(0, traces.size())
        .mapToObj(trace -> draws.stream().flatMap(draw -> draw.get(trace).stream()).toList())
        .toList();
  }

  /**
   * For each trace, the share of draws with flipped trials in which a statistic is as low as it
   * really is. A draw that fails counts against the finding.
   */
  public List<Reading> p(int count, ToDoubleFunction<double[]> statistic) {
    List<List<Double>> flipped =
        measure(Kind.FLIPPED, count, (_, curve) -> statistic.applyAsDouble(curve));
    return IntStream.range(0, traces.size())
        .mapToObj(
            trace -> {
              if (count == 0 || !obstacle(trace).isEmpty()) {
                return Reading.missing(count == 0 ? "no trials were redrawn" : obstacle(trace));
              }
              double real = statistic.applyAsDouble(traces.get(trace).values());
              long higher =
                  flipped.get(trace).stream()
                      .filter(value -> value > real + ROUNDING * Math.abs(real))
                      .count();
              return Reading.of((1.0 + count - higher) / (1 + count));
            })
        .toList();
  }

  private double[] plain(int trace, Kind kind, int draw) {
    double[][] rows = trials.get(trace);
    double[] mean = new double[rows[0].length];
    for (int pick :
        kind.picks(rows.length, context.random(kind, draw, traces.get(trace).group()))) {
      Matrices.addScaled(
          mean, (double) Integer.signum(pick) / rows.length, rows[Math.abs(pick) - 1]);
    }
    return mean;
  }

  private IntFunction<Optional<double[]>> aligned(Chain steps, Kind kind, int draw) {
    RandomGenerator random = context.random(kind, draw);
    List<Trial> drawn = new ArrayList<>();
    List<Supplier<Block>> blocks = new ArrayList<>();
    for (List<Trial> group : originGroups) {
      for (int pick : kind.picks(group.size(), random)) {
        Trial trial = group.get(Math.abs(pick) - 1);
        drawn.add(trial.inSlot(drawn.size()));
        blocks.add(
            () ->
                times(
                    Objects.requireNonNull(originSamples.get(trial.slot())), Integer.signum(pick)));
      }
    }
    Epochs origin = steps.origin();
    List<Trace> again =
        reader.read(
            (TimeLocked)
                steps
                    .repeat()
                    .apply(
                        new Epochs(
                            origin.channels(),
                            origin.times(),
                            origin.history(),
                            origin.conditions(),
                            drawn,
                            slot -> blocks.get(slot).get())));
    return trace ->
        again.stream()
            .filter(other -> other.exists() && other.keys().equals(traces.get(trace).keys()))
            .map(Trace::values)
            .findFirst();
  }

  private static Block times(Block block, float sign) {
    Block copy = block.copy();
    float[] values = copy.values();
    for (int i = 0; i < values.length; i++) {
      values[i] *= sign;
    }
    return copy;
  }
}
