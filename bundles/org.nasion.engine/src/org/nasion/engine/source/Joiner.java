package org.nasion.engine.source;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Part;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;

/**
 * Lays recordings end to end on one clock, with a gap between them that no filter or epoch crosses.
 */
final class Joiner {
  private static final double GAP_SECONDS = 1;

  private Joiner() {}

  static Recording join(List<Source.Piece> pieces, List<Recording> recordings) {
    List<Part> parts = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    List<BadStretch> stretches = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      Source.Piece piece = pieces.get(i);
      Recording recording = recordings.get(i);
      DoubleSummaryStatistics times =
          DoubleStream.concat(
                  DoubleStream.of(0),
                  DoubleStream.concat(
                      recording.events().stream().mapToDouble(Event::time),
                      recording.streams().stream()
                          .map(stream -> stream.timeline().extent())
                          .flatMapToDouble(
                              extent -> DoubleStream.of(extent.start(), extent.end()))))
              .summaryStatistics();
      double offset =
          i == 0 ? 0 : Math.ceil(parts.getLast().end() + GAP_SECONDS / 2 - times.getMin());
      parts.add(
          new Part(
              piece.source(), piece.factors(), offset, offset + times.getMax() + GAP_SECONDS / 2));
      recording
          .events()
          .forEach(
              event -> events.add(event.at(event.time() + offset).withAttributes(piece.factors())));
      recording
          .badStretches()
          .forEach(
              stretch ->
                  stretches.add(new BadStretch(stretch.window().shifted(offset), stretch.why())));
    }
    Recording joined =
        recordings
            .getFirst()
            .withParts(parts)
            .withEvents(events)
            .withBadStretches(stretches)
            .withNotes(recordings.stream().flatMap(each -> each.notes().stream()).toList());
    if (pieces.size() == 1) {
      return joined;
    }
    for (int i = 1; i < pieces.size(); i++) {
      if (recordings.get(i).streams().size() != joined.streams().size()
          || !recordings.get(i).epochStart().equals(joined.epochStart())) {
        throw unlike(parts, i, "it has other streams, or is cut into other epochs");
      }
    }
    return joined.withStreams(
        IntStream.range(0, joined.streams().size())
            .mapToObj(index -> stream(index, recordings, parts))
            .toList());
  }

  private static SignalStream stream(int index, List<Recording> recordings, List<Part> parts) {
    SignalStream first = recordings.getFirst().streams().get(index);
    Channels channels = first.channels();
    List<Segment> segments = new ArrayList<>();
    List<Samples.Piece> samples = new ArrayList<>();
    long length = 0;
    for (int i = 0; i < parts.size(); i++) {
      List<SignalStream> streams = recordings.get(i).streams();
      SignalStream stream =
          Stream.concat(Stream.of(streams.get(index)), streams.stream())
              .filter(each -> each.name().equals(first.name()))
              .findFirst()
              .orElse(streams.get(index));
      if (Math.abs(stream.rate() - first.rate()) > 1e-4 * first.rate()) {
        throw unlike(
            parts,
            i,
            "its rate is "
                + Numbers.brief(stream.rate())
                + " Hz, not "
                + Numbers.brief(first.rate())
                + " Hz");
      }
      int[] order = orderLike(first.channels(), stream.channels(), parts, i);
      channels =
          channels.change(
              stream.channels().subset(order).where(Channel::bad),
              channel -> channel.withBad(true));
      for (Segment segment : stream.timeline().segments()) {
        segments.add(
            new Segment(
                length + segment.first(),
                segment.count(),
                segment.start() + parts.get(i).offset(),
                segment.rate()));
      }
      boolean inOrder = IntStream.range(0, order.length).allMatch(at -> order[at] == at);
      samples.add(
          new Samples.Piece(
              inOrder ? stream.samples() : (start, count) -> stream.read(start, count).pick(order),
              0,
              stream.length()));
      length += stream.length();
    }
    return first.withSamples(
        channels, new Timeline(first.rate(), segments), Samples.joined(channels.size(), samples));
  }

  private static int[] orderLike(Channels wanted, Channels given, List<Part> parts, int part) {
    List<String> unshared =
        Stream.concat(
                wanted.names().stream().filter(name -> given.find(name).isEmpty()),
                given.names().stream().filter(name -> wanted.find(name).isEmpty()))
            .toList();
    if (!unshared.isEmpty() || wanted.size() != given.size()) {
      throw unlike(parts, part, "only one of them has the channels " + Names.list(unshared));
    }
    int[] order =
        wanted.names().equals(given.names())
            ? IntStream.range(0, wanted.size()).toArray()
            : wanted.names().stream().mapToInt(given::indexOf).toArray();
    for (int i = 0; i < order.length; i++) {
      if (!wanted.get(i).unit().equals(given.get(order[i]).unit())) {
        throw unlike(parts, part, "the channel " + wanted.get(i).name() + " has another unit");
      }
    }
    return order;
  }

  private static InputException unlike(List<Part> parts, int part, String why) {
    return new InputException(
        parts.get(part).source()
            + " cannot be joined to "
            + parts.getFirst().source()
            + ": "
            + why
            + "; exclude it, or do not join these files");
  }
}
