package org.nasion.engine.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Window;

/**
 * Puts a second device on the first one's clock by the triggers that both recorded. Triggers are
 * paired by their times and codes, never by their count, so either device may miss some.
 */
final class ClockMatch {
  private static final int LEAST_PAIRS = 3;
  private static final int ANCHORS = 12;

  /** Beyond the samples' own spacing: what a trigger's way to a device may vary by, in s. */
  private static final double JITTER = 0.03;

  /** Clocks differ by some tens of parts in a million; this allows for very poor ones. */
  private static final double MOST_DRIFT = 5e-4;

  private static final Pattern CODE = Pattern.compile("\\D*0*(\\d+?)(?:\\.0*)?\\s*");

  private record Pair(Event first, Event second) {
    double lag() {
      return first.time() - second.time();
    }
  }

  /** The first clock reads {@code offset + scale * time} when the second reads {@code time}. */
  private record Fit(List<Pair> pairs, double offset, double scale) {
    static Fit of(List<Pair> pairs) {
      double time = pairs.stream().mapToDouble(pair -> pair.second().time()).average().orElse(0);
      double lag = pairs.stream().mapToDouble(Pair::lag).average().orElse(0);
      double spread =
          pairs.stream().mapToDouble(pair -> Math.pow(pair.second().time() - time, 2)).sum();
      double drift =
          spread == 0
              ? 0
              : pairs.stream()
                      .mapToDouble(pair -> (pair.second().time() - time) * (pair.lag() - lag))
                      .sum()
                  / spread;
      double bounded = Math.clamp(drift, -MOST_DRIFT, MOST_DRIFT);
      return new Fit(pairs, lag - bounded * time, 1 + bounded);
    }

    double onFirst(double time) {
      return offset + scale * time;
    }

    double worstMisfit() {
      return pairs.stream()
          .mapToDouble(pair -> Math.abs(pair.first().time() - onFirst(pair.second().time())))
          .max()
          .orElse(0);
    }
  }

  private ClockMatch() {}

  static Recording merge(Recording first, String firstName, Recording second, String secondName) {
    double slowest =
        Stream.of(first, second)
            .filter(each -> !each.streams().isEmpty())
            .mapToDouble(Recording::rate)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    Fit fit =
        match(
            first.events(),
            second.events(),
            JITTER + 1.5 / slowest,
            "the clocks of " + firstName + " and " + secondName + " cannot be matched: ");
    Set<Event> twins =
        fit.pairs().stream()
            .filter(
                pair ->
                    Names.labelKey(pair.first().label())
                        .equals(Names.labelKey(pair.second().label())))
            .map(Pair::second)
            .collect(Collectors.toSet());
    Stream<SignalStream> moved =
        second.streams().stream()
            .map(
                stream ->
                    stream.withSamples(
                        stream.channels(),
                        stream.timeline().onClock(fit.offset(), fit.scale()),
                        stream.samples()));
    Stream<BadStretch> stretches =
        second.badStretches().stream()
            .map(
                stretch ->
                    new BadStretch(
                        new Window(
                            fit.onFirst(stretch.window().start()),
                            fit.onFirst(stretch.window().end())),
                        stretch.why()));
    String note =
        secondName
            + " was put on the clock of "
            + firstName
            + " by "
            + fit.pairs().size()
            + " triggers (of "
            + second.events().size()
            + " and "
            + first.events().size()
            + "): offset "
            + Numbers.brief(fit.offset())
            + " s, drift "
            + Math.round((fit.scale() - 1) * 1e6)
            + " parts in a million, worst misfit "
            + Math.round(1000 * fit.worstMisfit())
            + " ms.";
    return first
        .withStreams(Stream.concat(first.streams().stream(), moved).toList())
        .plusEvents(
            second.events().stream()
                .filter(event -> !twins.contains(event))
                .map(event -> event.at(fit.onFirst(event.time())))
                .toList())
        .withBadStretches(Stream.concat(first.badStretches().stream(), stretches).toList())
        .plusNotes(second.notes())
        .plusNotes(List.of(note));
  }

  private static Fit match(
      List<Event> first, List<Event> second, double tolerance, String refusal) {
    Set<String> shared =
        first.stream().map(ClockMatch::code).collect(Collectors.toCollection(HashSet::new));
    shared.retainAll(second.stream().map(ClockMatch::code).collect(Collectors.toSet()));
    Function<Event, String> kind = event -> shared.isEmpty() ? "" : code(event);
    Map<String, List<Event>> candidates =
        first.stream()
            .filter(event -> shared.isEmpty() || shared.contains(code(event)))
            .collect(Collectors.groupingBy(kind));
    List<Event> theirs =
        second.stream().filter(event -> candidates.containsKey(kind.apply(event))).toList();
    List<List<Event>> partners =
        theirs.stream()
            .map(event -> candidates.getOrDefault(kind.apply(event), List.of()))
            .toList();
    List<Fit> fits = new ArrayList<>();
    for (int anchor :
        IntStream.range(0, ANCHORS)
            .map(i -> i * theirs.size() / ANCHORS)
            .filter(i -> i < theirs.size())
            .distinct()
            .toArray()) {
      for (Event partner : partners.get(anchor)) {
        List<Pair> pairs =
            follow(theirs, partners, anchor, partner.time() - theirs.get(anchor).time(), tolerance);
        if (pairs.size() >= LEAST_PAIRS) {
          fits.add(Fit.of(pairs));
        }
      }
    }
    int needed =
        Math.max(
            LEAST_PAIRS,
            Math.min(theirs.size(), candidates.values().stream().mapToInt(List::size).sum())
                * 2
                / 3);
    Fit best =
        fits.stream()
            .filter(fit -> fit.pairs().size() >= needed && fit.worstMisfit() <= tolerance)
            .max(Comparator.comparingInt(fit -> fit.pairs().size()))
            .orElseThrow(
                () ->
                    new InputException(
                        refusal
                            + "fewer than "
                            + needed
                            + " of their triggers line up; check that the two files are of one session"));
    double middle = best.pairs().get(best.pairs().size() / 2).second().time();
    // Evenly spaced triggers line up nearly as well one trial apart, and one missed at an end would
    // hide that.
    boolean complete =
        best.pairs().size() == theirs.size()
            && theirs.size() == candidates.values().stream().mapToInt(List::size).sum();
    if (fits.stream()
        .anyMatch(
            other ->
                other.pairs().size() >= best.pairs().size() - (complete ? 0 : 1)
                    && Math.abs(other.onFirst(middle) - best.onFirst(middle)) > 2 * tolerance)) {
      throw new InputException(
          refusal
              + "their triggers are so regular that they line up in more than one way; record a code that occurs once on both devices");
    }
    return best;
  }

  /** Pairs triggers outwards from one assumed pair, following the lag as it drifts. */
  private static List<Pair> follow(
      List<Event> theirs,
      List<List<Event>> partners,
      int anchor,
      double anchorLag,
      double tolerance) {
    List<Pair> pairs = new ArrayList<>();
    for (int direction : new int[] {1, -1}) {
      double lag = anchorLag;
      double since = theirs.get(anchor).time();
      for (int i = direction > 0 ? anchor : anchor - 1;
          i >= 0 && i < theirs.size();
          i += direction) {
        Event event = theirs.get(i);
        Pair pair = new Pair(nearest(partners.get(i), event.time() + lag), event);
        if (Math.abs(pair.lag() - lag) <= tolerance + MOST_DRIFT * Math.abs(event.time() - since)) {
          pairs.add(pair);
          lag += (pair.lag() - lag) / 4;
          since = event.time();
        }
      }
    }
    return pairs;
  }

  private static Event nearest(List<Event> events, double time) {
    int found =
        Collections.binarySearch(
            events, Event.of(time, ""), Comparator.comparingDouble(Event::time));
    int after = Math.min(found >= 0 ? found : -found - 1, events.size() - 1);
    Event before = events.get(Math.max(0, after - 1));
    return time - before.time() < events.get(after).time() - time ? before : events.get(after);
  }

  /** Devices write one code differently: "S 4", "4" and "4.0". */
  private static String code(Event event) {
    Matcher number = CODE.matcher(event.label());
    return number.matches() ? number.group(1) : Names.labelKey(event.label());
  }
}
