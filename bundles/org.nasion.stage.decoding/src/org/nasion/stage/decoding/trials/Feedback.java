package org.nasion.stage.decoding.trials;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Context;

/** Finds an event after a window that tells the class, as feedback or a response does. */
final class Feedback {
  /** An event tells the class if it follows this much more of one class's trials than another's. */
  private static final double TELLING_SHARE = 0.5;

  /** With fewer trials, a class can have such a share by chance. */
  private static final int LEAST_TRIALS = 10;

  /** In s; events so close to a trial's own are that event. */
  private static final double SAME_TIME = 1e-3;

  private Feedback() {}

  /** The earliest time of such an event, in s from its trial's own. */
  static OptionalDouble time(List<Trial> trials, String factor, Window window, Context context) {
    TreeMap<Double, List<Event>> recorded =
        context.ancestor(Recording.class).stream()
            .flatMap(recording -> recording.events().stream())
            .collect(Collectors.groupingBy(Event::time, TreeMap::new, Collectors.toList()));
    Set<String> locking =
        trials.stream()
            .flatMap(trial -> from(trial, recorded).takeWhile(event -> event.time() < SAME_TIME))
            .map(Event::label)
            .collect(Collectors.toSet());
    Map<String, Long> sizes =
        trials.stream()
            .collect(
                Collectors.groupingBy(trial -> trial.factors().get(factor), Collectors.counting()));
    Map<String, Map<String, Double>> shares = new HashMap<>();
    Map<String, Double> earliest = new HashMap<>();
    for (Trial trial : trials) {
      String level = trial.factors().get(factor);
      from(trial, recorded)
          .filter(event -> event.time() >= SAME_TIME)
          .takeWhile(event -> !locking.contains(event.label()))
          .filter(event -> event.time() >= window.end())
          .collect(Collectors.toMap(Event::label, Event::time, Math::min))
          .forEach(
              (label, time) -> {
                earliest.merge(label, time, Math::min);
                shares
                    .computeIfAbsent(label, _ -> new HashMap<>())
                    .merge(level, 1.0 / sizes.getOrDefault(level, 1L), Double::sum);
              });
    }
    sizes.values().removeIf(size -> size < LEAST_TRIALS);
    return shares.entrySet().stream()
        .filter(each -> tells(each.getValue(), sizes.keySet()))
        .mapToDouble(each -> earliest.getOrDefault(each.getKey(), window.end()))
        .min();
  }

  private static boolean tells(Map<String, Double> shares, Set<String> classes) {
    var range =
        classes.stream().mapToDouble(level -> shares.getOrDefault(level, 0.0)).summaryStatistics();
    return range.getMax() - range.getMin() > TELLING_SHARE;
  }

  /** In order, and timed from the trial's event. Pooled trials know only those in their epochs. */
  private static Stream<Event> from(Trial trial, TreeMap<Double, List<Event>> recorded) {
    return recorded.isEmpty()
        ? trial.nearby().stream()
            .filter(event -> event.time() > -SAME_TIME)
            .sorted(Comparator.comparingDouble(Event::time))
        : recorded.tailMap(trial.time() - SAME_TIME).values().stream()
            .flatMap(List::stream)
            .map(event -> Event.of(event.time() - trial.time(), event.label()));
  }
}
