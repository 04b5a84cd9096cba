package org.nasion.format.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.format.Export;

/**
 * What a marker file says. Its positions count from 1; those here count from 0.
 *
 * @param timeZero the sample of the first Time 0 marker, or 0
 */
record Markers(List<Event> events, long[] boundaries, long timeZero) {
  static final Markers NONE = new Markers(List.of(), new long[0], 0);

  private static final String STIMULUS = "Stimulus";

  private record Marker(String type, Event event) {}

  static Markers read(Path file, double rate, long samples, List<String> notes) {
    Sections sections = new Sections(file);
    List<Event> events = new ArrayList<>();
    List<Marker> typed = new ArrayList<>();
    LongStream.Builder boundaries = LongStream.builder();
    long timeZero = -1;
    List<String> unreadable = new ArrayList<>();
    int outside = 0;
    for (Map.Entry<String, String> entry :
        Stream.of("", BrainVision.COMMON, "Marker Infos")
            .flatMap(section -> sections.entries(section).stream())
            .filter(entry -> entry.getKey().matches("mk\\d+"))
            .toList()) {
      List<String> fields = Sections.fields(entry.getValue());
      double stated = Numbers.parse(fields.get(2));
      // ANT's export puts a marker of the first sample at 0.
      double position = stated == 0 ? 0 : stated - 1;
      double points = Numbers.parse(fields.get(3));
      String type = fields.getFirst();
      // A line that ends in its position may have lost some of the digits.
      if (Double.isNaN(position) || entry.getValue().split(",", -1).length < 4) {
        unreadable.add("Mk" + entry.getKey().substring(2));
      } else if (type.equalsIgnoreCase("New Segment")) {
        boundaries.add((long) position);
        if (position > 0 && position < samples) {
          events.add(Event.of(position / rate, type));
        }
      } else if (position < 0 || position >= samples) {
        outside++;
      } else {
        timeZero = timeZero < 0 && type.equalsIgnoreCase("Time 0") ? (long) position : timeZero;
        String label = fields.get(1).isEmpty() ? type : fields.get(1);
        boolean bad =
            type.equalsIgnoreCase("Bad Interval")
                && fields.get(4).matches("0?")
                && !label.toUpperCase(Locale.ROOT).startsWith("BAD");
        typed.add(
            new Marker(
                type,
                new Event(
                    position / rate,
                    points > 1 && Double.isFinite(points) ? points / rate : 0,
                    bad ? Export.BAD + label : label,
                    Factors.NONE)));
      }
    }
    events.addAll(toldApart(typed, notes));
    if (!unreadable.isEmpty()) {
      notes.add(
          "left out, for want of a position: the markers "
              + Names.list(unreadable)
              + " of "
              + file.getFileName());
    }
    if (outside > 0) {
      notes.add("left out: " + Numbers.count(outside, "marker") + " beyond the ends of the data");
    }
    if (sections.entries(BrainVision.COMMON).isEmpty() && events.isEmpty()) {
      notes.add(file.getFileName() + " is empty or is no marker file, so there are no events");
    }
    return new Markers(events, boundaries.build().toArray(), Math.max(0, timeZero));
  }

  /**
   * Markers of several types that share a description must not be averaged as one. A stimulus keeps
   * its label, so that a study finds it as in a file where nobody responded.
   */
  private static List<Event> toldApart(List<Marker> markers, List<String> notes) {
    Map<String, Set<String>> types =
        markers.stream()
            .collect(
                Collectors.groupingBy(
                    marker -> marker.event().label(),
                    Collectors.mapping(Marker::type, Collectors.toSet())));
    Set<String> renamed = new TreeSet<>(Names.NATURAL_ORDER);
    List<Event> events = new ArrayList<>();
    for (Marker marker : markers) {
      Event event = marker.event();
      if (types.getOrDefault(event.label(), Set.of()).size() > 1
          && !event.label().toUpperCase(Locale.ROOT).startsWith("BAD")) {
        event = event.withAttributes(Factors.of("marker-type", marker.type()));
        if (!marker.type().equalsIgnoreCase(STIMULUS)) {
          event = event.withLabel(marker.type() + "/" + event.label());
          renamed.add(event.label());
        }
      }
      events.add(event);
    }
    if (!renamed.isEmpty()) {
      notes.add(
          "markers of several types share a description, so all but the stimuli are called after their type: "
              + Names.list(renamed));
    }
    return events;
  }
}
