package org.nasion.format.xdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.StreamDescriptions;
import org.nasion.core.text.XmlElement;

/** Gathers the events of a file's streams of markers. */
final class MarkerStreams {
  /** The name and type of the stream of labels that we write. */
  static final String OWN = "Markers";

  /** The name and type of our stream that repeats a label with the rest of its event. */
  static final String DETAILS = "NasionDetails";

  /** The channels of that stream after its first. */
  static final String DURATION = "duration";

  static final String ATTRIBUTES = "attributes";

  /** In s. Markers that all lie further than this from every sample are on another clock. */
  private static final double NEAR = 1;

  private final Map<String, List<Event>> markers = new LinkedHashMap<>();
  private final Map<Event, Deque<Event>> details = new HashMap<>();

  static boolean holdsDetails(Source source) {
    return source.info().text("type").equals(DETAILS);
  }

  void add(Source source, String name, List<Event> events) {
    if (holdsDetails(source)) {
      events.forEach(
          event ->
              details
                  .computeIfAbsent(
                      Event.of(event.time(), event.label()), plain -> new ArrayDeque<>())
                  .add(event));
    } else {
      markers.put(name, events);
    }
  }

  private Event detailed(Event plain) {
    Deque<Event> known = details.get(plain);
    return known == null || known.isEmpty() ? plain : known.remove();
  }

  void noteOtherClocks(List<SignalStream> streams, List<String> notes) {
    markers.forEach(
        (name, events) -> {
          double apart =
              streams.stream()
                  .map(stream -> stream.timeline().extent())
                  .flatMapToDouble(
                      extent ->
                          events.stream()
                              .mapToDouble(
                                  event ->
                                      Math.max(
                                          extent.start() - event.time(),
                                          event.time() - extent.end())))
                  .min()
                  .orElse(0);
          if (apart > NEAR) {
            notes.add(
                "no marker of "
                    + name
                    + " falls within the samples, and the nearest is "
                    + Numbers.brief(apart)
                    + " s away; if the senders used different clocks, set their difference in read: {delays: …}");
          }
        });
  }

  /** The first channel is the label, and the others are attributes. */
  static Event event(double time, List<String> texts, List<XmlElement> entries) {
    double duration = 0;
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 1; i < texts.size(); i++) {
      String label = StreamDescriptions.label(entries, i);
      if (label.equals(DURATION)) {
        duration = Numbers.parse(texts.get(i));
      } else if (label.equals(ATTRIBUTES)) {
        texts
            .get(i)
            .lines()
            .map(line -> line.split("\t", 2))
            .filter(pair -> pair.length == 2)
            .forEach(pair -> attributes.put(pair[0], pair[1]));
      } else {
        attributes.put(label, texts.get(i));
      }
    }
    return new Event(
        time,
        duration > 0 && Double.isFinite(duration) ? duration : 0,
        texts.getFirst().strip(),
        new Factors(attributes));
  }

  /** Where there are several marker streams, each event says which it came from. */
  List<Event> events(List<String> notes) {
    Map<String, String> owners = new HashMap<>();
    Set<String> shared = new TreeSet<>();
    List<Event> events = new ArrayList<>();
    markers.forEach(
        (name, list) ->
            list.stream()
                .map(this::detailed)
                .forEach(
                    event -> {
                      if (!owners.computeIfAbsent(event.label(), label -> name).equals(name)) {
                        shared.add(event.label());
                      }
                      events.add(
                          markers.size() > 1
                              ? event.withAttributes(Factors.of("marker-stream", name))
                              : event);
                    }));
    if (!shared.isEmpty()) {
      notes.add(
          "several streams use the labels "
              + Names.list(shared)
              + "; the factor marker-stream tells their events apart");
    }
    return events;
  }
}
