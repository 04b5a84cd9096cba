package org.nasion.core.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Table;
import org.nasion.core.data.Window;

/** What is done to every recording, whichever format it came in. */
final class Tidying {
  private static final Pattern BAD_LABEL = Pattern.compile("(?is)bad[_ ](?!boundary)(.*)");

  private Tidying() {}

  static Recording of(Recording read, ReadOptions options) {
    List<String> notes = new ArrayList<>();
    List<SignalStream> streams =
        read.streams().stream()
            .map(
                stream ->
                    stream.withSamples(
                        withUniqueNames(StandardPositions.attach(stream.channels()), notes),
                        stream.timeline(),
                        stream.samples()))
            .toList();
    List<BadStretch> bad = new ArrayList<>(read.badStretches());
    for (Event event : read.events()) {
      Matcher label = BAD_LABEL.matcher(event.label());
      BadStretch stretch =
          new BadStretch(
              new Window(event.time(), event.time() + event.duration()),
              label.matches() ? label.group(1) : "");
      if (label.matches() && event.duration() > 0 && !read.badStretches().contains(stretch)) {
        bad.add(stretch);
      }
    }
    if (bad.size() > read.badStretches().size()) {
      notes.add(
          "no epoch will touch the "
              + Numbers.count(bad.size() - read.badStretches().size(), "span")
              + " that the file marks as bad");
    }
    Recording tidy =
        read.withStreams(streams)
            .withBadStretches(bad)
            .withEvents(read.events().stream().map(Tidying::withFreeAttributeNames).toList());
    Double given = options.rate();
    if (given != null
        && !streams.isEmpty()
        && streams.stream().noneMatch(stream -> Math.abs(stream.rate() - given) <= 1e-6 * given)) {
      notes.add(
          "the file's own rate of "
              + Numbers.full(tidy.rate())
              + " Hz is used, and not the "
              + Numbers.full(given)
              + " Hz that was given");
    }
    return tidy.plusNotes(notes);
  }

  /** Attributes become columns of tables, in which some names are taken. */
  private static Event withFreeAttributeNames(Event event) {
    if (event.attributes().names().stream().noneMatch(Table::isOwnColumn)) {
      return event;
    }
    Map<String, String> renamed = new LinkedHashMap<>();
    event
        .attributes()
        .levels()
        .forEach(
            (name, level) -> renamed.put(Table.isOwnColumn(name) ? "event-" + name : name, level));
    return new Event(event.time(), event.duration(), event.label(), new Factors(renamed));
  }

  private static Channels withUniqueNames(Channels channels, List<String> notes) {
    Set<String> taken = new HashSet<>(channels.names());
    Map<String, Integer> uses = new HashMap<>();
    List<String> renamed = new ArrayList<>();
    List<Channel> unique = new ArrayList<>();
    for (Channel channel : channels.list()) {
      String base = channel.name().isBlank() ? "Ch" + (unique.size() + 1) : channel.name();
      String name = base;
      if (uses.merge(base, 1, Integer::sum) > 1
          || channel.name().isBlank() && taken.contains(base)) {
        for (int use = Math.max(2, uses.getOrDefault(base, 2)); taken.contains(name); use++) {
          name = base + "-" + use;
        }
      }
      taken.add(name);
      if (!name.equals(channel.name())) {
        renamed.add(name);
      }
      unique.add(channel.withName(name));
    }
    if (!renamed.isEmpty()) {
      notes.add(
          "channels with no name, or with an earlier one's, are now called " + Names.list(renamed));
    }
    return new Channels(unique);
  }
}
