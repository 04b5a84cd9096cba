package org.nasion.core.data;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Trials of one length, read one at a time.
 *
 * @param conditions all that were asked for, in order, even those with no trial
 * @param all kept and rejected trials, in order of time; most stages want {@link #trials}
 * @param samples gives a new block for a trial's slot, from any thread
 */
public record Epochs(
    Channels channels,
    TimeAxis times,
    History history,
    List<String> conditions,
    List<Trial> all,
    IntFunction<Block> samples)
    implements TimeLocked {
  public Epochs {
    conditions = List.copyOf(conditions);
    all = List.copyOf(all);
  }

  /** Epochs from memory, with one condition for each block. */
  public static Epochs of(
      Channels channels, TimeAxis times, List<String> conditionOfEach, List<Block> blocks) {
    List<Trial> trials =
        IntStream.range(0, blocks.size())
            .mapToObj(i -> Trial.of(i, conditionOfEach.get(i)))
            .toList();
    return new Epochs(
        channels,
        times,
        History.AS_RECORDED,
        conditionOfEach.stream().distinct().toList(),
        trials,
        slot -> blocks.get(slot).copy());
  }

  /** The trials that are kept. */
  public List<Trial> trials() {
    return all.stream().filter(Trial::isKept).toList();
  }

  public Block read(Trial trial) {
    return samples.apply(trial.slot());
  }

  /** The same samples with other trials, which use these trials' slots. */
  public Epochs withTrials(List<Trial> newTrials) {
    return new Epochs(channels, times, history, conditions, newTrials, samples);
  }

  /** The same trials with other samples, computed when they are read. */
  public Epochs withSamples(
      Channels newChannels, TimeAxis newTimes, Function<Trial, Block> newSamples) {
    Map<Integer, Trial> bySlot =
        all.stream().collect(Collectors.toMap(Trial::slot, trial -> trial));
    return new Epochs(
        newChannels,
        newTimes,
        history,
        conditions,
        all,
        slot -> newSamples.apply(Objects.requireNonNull(bySlot.get(slot))));
  }

  /** For a description: the averages that these epochs will give, without values. */
  public Averages outlineOfAverages() {
    return new Averages(channels, times, history, List.of());
  }

  @Override
  public Epochs mapWaves(Channels newChannels, TimeAxis newTimes, UnaryOperator<Block> change) {
    return new Epochs(
        newChannels, newTimes, history, conditions, all, slot -> change.apply(samples.apply(slot)));
  }

  @Override
  public Epochs mapSamples(Channels newChannels, UnaryOperator<Block> change) {
    return mapWaves(newChannels, times, change);
  }

  @Override
  public Epochs withChannels(Channels newChannels) {
    return new Epochs(newChannels, times, history, conditions, all, samples);
  }

  @Override
  public Epochs withHistory(History newHistory) {
    return new Epochs(channels, times, newHistory, conditions, all, samples);
  }

  @Override
  public List<Factors> labels() {
    return all.stream().map(Trial::factors).toList();
  }

  /** A condition all of whose trials are left out by the choice is left out too. */
  @Override
  public Epochs select(Predicate<Factors> wanted) {
    List<Trial> chosen = all.stream().filter(trial -> wanted.test(trial.factors())).toList();
    Set<String> gone =
        all.stream().map(Trial::condition).collect(Collectors.toCollection(HashSet::new));
    chosen.forEach(trial -> gone.remove(trial.condition()));
    return new Epochs(
        channels,
        times,
        history,
        conditions.stream().filter(name -> !gone.contains(name)).toList(),
        chosen,
        samples);
  }

  /** What a step that needs single trials must say, if some epochs are averages from a file. */
  public Optional<String> warningOfAverages() {
    return trials().stream().anyMatch(trial -> trial.factors().has(Trial.AVERAGED))
        ? Optional.of(
            "These epochs are averages, and this step takes each for a single trial. Activity that is not phase-locked has been averaged away, and counts are of averages. Use the single trials if you have them.")
        : Optional.empty();
  }
}
