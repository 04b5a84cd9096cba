package org.nasion.stage.bins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Context;
import org.nasion.core.text.Csv;

/** A recording's events as codes in order, among which bins are found. */
final class EventList {
  static final int BOUNDARY = -99;

  /** As ERPLAB codes an event that has no number. */
  static final int NO_CODE = -88;

  /** Times that are meant to lie on a limit may miss it by rounding, in ms. */
  private static final double SLACK = 1e-6;

  /** One event. Its flags change as bins write them. */
  static final class Entry {
    private final Event event;
    private final int code;
    private final List<Integer> bins = new ArrayList<>();
    private int flags;

    Entry(Event event, int code) {
      this.event = event;
      this.code = code;
    }

    Event event() {
      return event;
    }

    int code() {
      return code;
    }
  }

  /**
   * A locking event that falls in a bin.
   *
   * @param item its place in the list, counted from 1
   * @param reactions in s, by name
   */
  record Match(Bin bin, Event event, int item, Map<String, Double> reactions) {}

  private record Found(Item item, Entry entry) {}

  private final List<Entry> entries;
  private final Predicate<Entry> forbidden;

  EventList(List<Entry> entries, Predicate<Entry> forbidden) {
    this.entries =
        entries.stream().sorted(Comparator.comparingDouble(entry -> entry.event.time())).toList();
    this.forbidden = forbidden;
  }

  /**
   * Takes each event in turn and tries every bin on it, so that flags are written in ERPLAB's
   * order.
   */
  List<Match> sort(List<Bin> bins, Context context) {
    List<Match> matches = new ArrayList<>();
    for (int at = 0; at < entries.size(); at++) {
      context.checkCancelled();
      Entry home = entries.get(at);
      for (Bin bin : bins) {
        List<Found> found = new ArrayList<>(List.of(new Found(bin.locking(), home)));
        if (home.code == BOUNDARY
            || forbidden.test(home)
            || !fits(bin.locking(), home)
            || !follow(bin.before(), at, -1, found)
            || !follow(bin.after(), at, 1, found)) {
          continue;
        }
        Map<String, Double> reactions = new LinkedHashMap<>();
        for (Found each : found) {
          each.item()
              .writes()
              .forEach(write -> each.entry().flags = write.writtenTo(each.entry().flags));
          if (!each.item().reaction().isEmpty()) {
            reactions.put(each.item().reaction(), each.entry().event.time() - home.event.time());
          }
        }
        home.bins.add(bin.number());
        matches.add(new Match(bin, home.event, at + 1, reactions));
      }
    }
    return matches;
  }

  /** The list as a table that a spreadsheet opens. */
  String toCsv() {
    StringBuilder text =
        new StringBuilder(
            Csv.line(
                List.of(
                    "item",
                    "code",
                    "label",
                    "onset",
                    "duration",
                    "since_previous_ms",
                    "artefact_flags",
                    "user_flags",
                    "bins")));
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      double since =
          i == 0
              ? Double.NaN
              : Math.rint(1e6 * (entry.event.time() - entries.get(i - 1).event.time())) / 1000;
      String flags = Integer.toBinaryString(entry.flags | 1 << 16);
      text.append(
          Csv.line(
              List.of(
                  String.valueOf(i + 1),
                  String.valueOf(entry.code),
                  entry.event.label(),
                  Numbers.full(entry.event.time()),
                  Numbers.full(entry.event.duration()),
                  Numbers.full(since),
                  flags.substring(9),
                  flags.substring(1, 9),
                  entry.bins.stream().map(String::valueOf).collect(Collectors.joining(" ")))));
    }
    return text.toString();
  }

  private static boolean fits(Item item, Entry entry) {
    return item.lists(entry.code) != item.negated() && item.allows(entry.flags);
  }

  /** Matches items outward from the locking event, each beyond the match before it. */
  private boolean follow(List<Item> items, int home, int step, List<Found> found) {
    int last = home;
    for (Item item : items) {
      Window time = item.time();
      int next = time == null ? last + step : seek(item, time, home, last, step);
      boolean exists = next >= 0 && next < entries.size();
      if (time != null && item.negated()) {
        if (exists) {
          return false;
        }
      } else if (exists && !forbidden.test(entries.get(next)) && fits(item, entries.get(next))) {
        found.add(new Found(item, entries.get(next)));
        last = next;
      } else {
        return false;
      }
    }
    return true;
  }

  /**
   * The nearest listed event within the time, or a forbidden one that comes first; -1 if there is
   * neither.
   */
  private int seek(Item item, Window time, int home, int from, int step) {
    for (int at = from + step; at >= 0 && at < entries.size(); at += step) {
      Entry entry = entries.get(at);
      double distance = 1000 * Math.abs(entry.event.time() - entries.get(home).event.time());
      if (distance > time.end() + SLACK) {
        return -1;
      } else if (forbidden.test(entry)
          || distance >= time.start() - SLACK
              && item.lists(entry.code)
              && item.allows(entry.flags)) {
        return at;
      }
    }
    return -1;
  }
}
