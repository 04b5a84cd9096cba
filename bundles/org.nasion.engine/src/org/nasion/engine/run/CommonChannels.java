package org.nasion.engine.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Averages;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Signal;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.TimeLocked;

/**
 * Puts epochs or averages on one list of channels. A channel that is bad or absent in one recording
 * is missing for that recording alone.
 */
final class CommonChannels {
  private CommonChannels() {}

  static List<TimeLocked> of(List<Pooling.Share> shares, Consumer<String> warn) {
    List<TimeLocked> signals = shares.stream().map(share -> (TimeLocked) share.data()).toList();
    shares.forEach(share -> requireOneGrid(shares.getFirst(), share));
    if (signals.stream().allMatch(each -> each.channels().equals(signals.getFirst().channels()))) {
      return signals;
    }
    Channels common = common(shares, warn);
    return signals.stream().map(signal -> onChannels(signal, common)).toList();
  }

  /** Those that more than half have; one is bad if it is good in none. */
  private static Channels common(List<Pooling.Share> shares, Consumer<String> warn) {
    Map<String, Channel> byName = new LinkedHashMap<>();
    Map<String, Pooling.Share> firstOwners = new HashMap<>();
    Map<String, Integer> owners = new HashMap<>();
    for (Pooling.Share share : shares) {
      for (Channel channel : ((Signal) share.data()).channels().list()) {
        String key = keyOf(channel, ((Signal) share.data()).channels());
        Channel known = byName.getOrDefault(key, channel);
        Pooling.Share first = firstOwners.computeIfAbsent(key, _ -> share);
        if (!known.unit().equals(channel.unit())) {
          throw Pooling.unlike(
              first,
              share,
              "the channel " + known.name() + " has different units; treat all alike");
        }
        byName.put(key, known.withBad(known.bad() && channel.bad()));
        owners.merge(key, 1, Integer::sum);
      }
    }
    Map<Boolean, List<Channel>> byKept =
        byName.entrySet().stream()
            .collect(
                Collectors.partitioningBy(
                    entry -> 2 * owners.getOrDefault(entry.getKey(), 0) > shares.size(),
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    Channels kept = new Channels(byKept.getOrDefault(true, List.of()));
    Channels rare = new Channels(byKept.getOrDefault(false, List.of()));
    if (kept.size() == 0) {
      throw new InputException(
          "its inputs have no channel in common; rename the channels alike, or pool fewer");
    } else if (rare.size() > 0) {
      warn.accept(
          "Only some recordings have "
              + Names.list(rare.names())
              + ", so these channels are left out.");
    }
    return kept;
  }

  /** Old and new spellings are one channel, unless a recording has both. */
  private static String keyOf(Channel channel, Channels all) {
    String key = Names.channelKey(channel.name());
    return all.find(key).stream().allMatch(first -> all.get(first) == channel)
        ? key
        : "=" + channel.name();
  }

  private static TimeLocked onChannels(TimeLocked signal, Channels common) {
    Channels own = signal.channels();
    int[] sources =
        common.list().stream()
            .mapToInt(
                channel ->
                    own.find(channel.name()).stream()
                        .filter(i -> channel.bad() || !own.get(i).bad())
                        .findFirst()
                        .orElse(-1))
            .toArray();
    if (Arrays.equals(sources, IntStream.range(0, own.size()).toArray())) {
      return (TimeLocked) signal.withChannels(common);
    }
    return switch (signal) {
      case Epochs epochs -> epochs.mapSamples(common, block -> picked(block, sources));
      case Averages averages ->
          averages
              .withChannels(common)
              .withWaves(
                  averages.waves().stream()
                      .map(
                          wave -> {
                            Block error = wave.error();
                            return wave.withValues(
                                picked(wave.mean(), sources),
                                error == null ? null : picked(error, sources));
                          })
                      .toList());
    };
  }

  /** A negative source stands for a missing channel. */
  private static Block picked(Block block, int[] sources) {
    Block picked = Block.missing(sources.length, block.length());
    for (int sample = 0; sample < block.length(); sample++) {
      for (int i = 0; i < sources.length; i++) {
        if (sources[i] >= 0) {
          picked.set(i, sample, block.get(sources[i], sample));
        }
      }
    }
    return picked;
  }

  private static void requireOneGrid(Pooling.Share first, Pooling.Share other) {
    TimeAxis wanted = ((TimeLocked) first.data()).times();
    TimeAxis given = ((TimeLocked) other.data()).times();
    if (given.first() != wanted.first()
        || given.length() != wanted.length()
        || Math.abs(given.rate() - wanted.rate()) > 1e-4 * wanted.rate()) {
      throw Pooling.unlike(
          first,
          other,
          "one runs from "
              + wanted.window()
              + " at "
              + Numbers.brief(wanted.rate())
              + " Hz, the other from "
              + given.window()
              + " at "
              + Numbers.brief(given.rate())
              + " Hz; resample all to one rate, and cut one window");
    }
  }
}
