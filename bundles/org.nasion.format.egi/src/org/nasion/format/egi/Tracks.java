package org.nasion.format.egi;

import java.io.IOException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.text.XmlElement;

/** The event tracks of an .mff folder, whose events bear the date and time of day. */
final class Tracks {
  private Tracks() {}

  static List<Event> read(MffFolder folder, Clock clock, List<String> notes) throws IOException {
    double tick = Span.tick(folder);
    String recordTime = folder.xml("info.xml").text("recordTime");
    List<Event> events = new ArrayList<>();
    int outside = 0;
    for (String file : folder.eventTracks()) {
      XmlElement track = folder.xml(file);
      for (XmlElement entry : track.all("event")) {
        Duration since =
            Duration.between(
                moment(folder, "info.xml", recordTime),
                moment(folder, file, entry.text("beginTime")));
        Optional<Double> time = clock.timeOf(since.getSeconds() + since.getNano() / 1e9);
        if (time.isEmpty()) {
          outside++;
          continue;
        }
        Map<String, String> known = keys(entry);
        known.put("track", track.text("name"));
        known.put("event-label", entry.text("label"));
        known.put("description", entry.text("description"));
        known.values().removeIf(String::isEmpty);
        double duration = Numbers.parse(entry.text("duration")) * tick;
        events.add(
            new Event(
                time.get(),
                duration > 1.001 / clock.rate() && duration < 1e9 ? duration : 0,
                entry.text("code").isEmpty() ? "event" : entry.text("code"),
                new Factors(known)));
      }
    }
    if (outside > 0) {
      notes.add("left out: " + Numbers.count(outside, "event") + " in a pause or outside the data");
    }
    return events;
  }

  /** The keys of an event or a segment. The values of a repeated key are joined. */
  static Map<String, String> keys(XmlElement holder) {
    return holder.child("keys").all("key").stream()
        .filter(key -> !key.text("keyCode").isEmpty() && !key.text("data").isEmpty())
        .collect(
            Collectors.groupingBy(
                key -> key.text("keyCode"),
                LinkedHashMap::new,
                Collectors.mapping(key -> key.text("data"), Collectors.joining(" "))));
  }

  /** Some programs write the zone without its colon. */
  private static OffsetDateTime moment(MffFolder folder, String file, String text) {
    try {
      return OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    } catch (DateTimeParseException e) {
      throw folder.fault(
          file, "\"" + text + "\" is no date and time, so the events cannot be placed");
    }
  }
}
