package org.nasion.format.egi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Window;
import org.nasion.core.format.EpochFile;
import org.nasion.core.text.XmlElement;

/** The segments of a segmented or averaged .mff folder, which categories.xml names. */
record Categories(List<Cut> cuts) {
  private static final String FILE = "categories.xml";
  private static final String TRIALS = "#seg";
  private static final Set<String> PERSON = Set.of("subj");

  /**
   * One trial or average.
   *
   * @param zero its time zero, in samples from its start
   * @param badChannels counted from 0
   */
  record Cut(Segment segment, long zero, Event event, boolean rejected, Set<Integer> badChannels) {
    Cut without(Set<String> keys) {
      Event plain = new Event(event.time(), 0, event.label(), event.attributes().without(keys));
      return new Cut(segment, zero, plain, rejected, badChannels);
    }
  }

  static boolean divide(MffFolder folder) {
    return !folder.xml(FILE).all("cat").isEmpty();
  }

  static Categories read(MffFolder folder, Clock clock, List<String> notes) {
    double tick = Span.tick(folder);
    List<Cut> cuts = new ArrayList<>();
    int outside = 0;
    for (XmlElement category : folder.xml(FILE).all("cat")) {
      for (XmlElement entry : category.child("segments").all("seg")) {
        double begin = Numbers.parse(entry.text("beginTime")) * tick;
        double lead = Numbers.parse(entry.text("evtBegin")) * tick - begin;
        if (!(Math.abs(lead) < 1e6)) {
          throw folder.fault(FILE, "a segment of " + category.text("name") + " has no times");
        }
        Optional<Segment> segment = clock.segmentAt(begin);
        outside += segment.isEmpty() ? 1 : 0;
        segment.ifPresent(
            held ->
                cuts.add(
                    cut(category.text("name"), entry, held, TimeAxis.nearest(lead, clock.rate()))));
      }
    }
    if (outside > 0) {
      notes.add("left out: " + Numbers.count(outside, "segment") + " whose samples are missing");
    }
    // The key is a person's name or code, which only a file of several people needs.
    if (cuts.stream().map(cut -> cut.event.attributes().only(PERSON)).distinct().count() > 1) {
      notes.add("its segments are of several people, whom only the factor subj tells apart");
    } else {
      cuts.replaceAll(cut -> cut.without(PERSON));
    }
    return new Categories(cuts);
  }

  private static Cut cut(String label, XmlElement entry, Segment segment, long zero) {
    Map<String, String> keys = Tracks.keys(entry);
    double trials = Numbers.parse(keys.getOrDefault(TRIALS, ""));
    keys.keySet().removeAll(Set.of(TRIALS, "FILE"));
    Event event =
        trials >= 0 || entry.text("name").equals("Average")
            ? new EpochFile.Average(label, trials >= 0 ? (int) trials : 1).event()
            : Event.of(0, label);
    Set<Integer> bad =
        entry.child("channelStatus").all("channels").stream()
            .filter(list -> list.attribute("signalBin").matches("1?"))
            .filter(list -> list.attribute("exclusion").equals("badChannels"))
            .flatMap(list -> Arrays.stream(list.text().split("\\s+")))
            .filter(number -> number.matches("\\d{1,5}"))
            .map(number -> Integer.parseInt(number) - 1)
            .collect(Collectors.toSet());
    double time = segment.timeOf(segment.first() + Math.clamp(zero, 0, segment.count() - 1));
    return new Cut(
        segment,
        zero,
        event.at(time).withAttributes(new Factors(keys)),
        entry.attribute("status").equals("bad"),
        bad);
  }

  boolean areAverages() {
    return cuts.stream().anyMatch(cut -> cut.event.attributes().has(Trial.AVERAGED));
  }

  /** The recording with an event for each segment, and with what the file marks as bad. */
  Recording describe(Recording recording, List<Event> tracked, List<String> notes) {
    Set<List<Object>> own =
        cuts.stream().map(cut -> key(cut.event, recording.rate())).collect(Collectors.toSet());
    List<Event> events =
        Stream.concat(
                cuts.stream().map(Cut::event),
                tracked.stream().filter(event -> !own.contains(key(event, recording.rate()))))
            .toList();
    List<BadStretch> rejected =
        cuts.stream()
            .filter(Cut::rejected)
            .map(Cut::segment)
            .map(
                segment ->
                    new BadStretch(
                        new Window(segment.start(), segment.timeOf(segment.limit() - 1)),
                        "rejected in the file"))
            .toList();
    if (!rejected.isEmpty()) {
      notes.add(
          "no epoch will touch the "
              + Numbers.count(rejected.size(), "segment")
              + " that the file marks as bad");
    }
    Recording described =
        withBadChannels(recording, notes).withEvents(events).withBadStretches(rejected);
    if (cuts.stream().map(cut -> List.of(cut.zero, cut.segment.count())).distinct().count() == 1) {
      return described.asFileOfEpochs(-cuts.getFirst().zero / recording.rate());
    }
    notes.add(
        "its segments differ in length or in their time zero, so an epochs step needs a window");
    return described;
  }

  private static List<Object> key(Event event, double rate) {
    return List.of(event.label(), TimeAxis.nearest(event.time(), rate));
  }

  /** A channel is bad if it is so in any average, or in every trial that was not rejected. */
  private Recording withBadChannels(Recording recording, List<String> notes) {
    List<Cut> good = cuts.stream().filter(cut -> !cut.rejected).toList();
    Channels channels = recording.channels();
    int needed = areAverages() ? 1 : good.size();
    int[] bad =
        IntStream.range(0, good.isEmpty() ? 0 : channels.size())
            .filter(i -> good.stream().filter(cut -> cut.badChannels.contains(i)).count() >= needed)
            .toArray();
    List<String> sometimes =
        IntStream.range(0, channels.size())
            .filter(i -> Arrays.binarySearch(bad, i) < 0)
            .filter(i -> good.stream().anyMatch(cut -> cut.badChannels.contains(i)))
            .mapToObj(i -> channels.get(i).name())
            .toList();
    if (!sometimes.isEmpty()) {
      notes.add(
          "the file marks these channels as bad in only some segments, and they are read as they are: "
              + Names.list(sometimes));
    }
    return recording.withChannels(channels.change(bad, channel -> channel.withBad(true)));
  }
}
