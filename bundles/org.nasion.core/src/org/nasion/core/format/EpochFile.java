package org.nasion.core.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Trial;

/**
 * How a reader gives a file of epochs or averages: as a recording in which they lie end to end,
 * with a boundary between each two, so that an {@code epochs} step with no settings cuts them.
 */
public final class EpochFile {
  private EpochFile() {}

  /**
   * One average of a file.
   *
   * @param trials how many it averages; 1 if the file does not say, and 0 for an empty bin, which
   *     becomes a missing wave
   */
  public record Average(String label, int trials) {
    /** The event at its time zero, which carries the count into its {@link Trial}. */
    public Event event() {
      return new Event(0, 0, label, Factors.of(Trial.AVERAGED, trials));
    }
  }

  /**
   * A file of averages.
   *
   * @param samples gives all the samples of the average with an index, on demand
   */
  public static Recording ofAverages(
      Channels channels, TimeAxis times, List<Average> averages, IntFunction<Block> samples) {
    return ofEpochs(
        channels, times, averages.stream().map(each -> List.of(each.event())).toList(), samples);
  }

  /**
   * A file of epochs.
   *
   * @param eventsOfEach with times from the epoch's time zero; its own event, at 0, comes first
   * @param samples gives all the samples of the epoch with an index, on demand
   */
  public static Recording ofEpochs(
      Channels channels,
      TimeAxis times,
      List<List<Event>> eventsOfEach,
      IntFunction<Block> samples) {
    List<Samples.Piece> pieces =
        IntStream.range(0, eventsOfEach.size())
            .mapToObj(
                i ->
                    new Samples.Piece(
                        (start, count) -> samples.apply(i).slice((int) start, count),
                        0,
                        times.length()))
            .toList();
    return ofJoinedEpochs(channels, times, eventsOfEach, Samples.joined(channels.size(), pieces));
  }

  /** As {@link #ofEpochs}, where they lie end to end already, so that none need be read whole. */
  public static Recording ofJoinedEpochs(
      Channels channels, TimeAxis times, List<List<Event>> eventsOfEach, Samples samples) {
    long length = times.length();
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < eventsOfEach.size(); i++) {
      double zero = (i * length - times.first()) / times.rate();
      for (Event event : eventsOfEach.get(i)) {
        // An epoch that does not reach its own event is labelled at its nearest end.
        events.add(
            event.at(
                zero + Math.clamp(event.time(), times.window().start(), times.window().end())));
      }
    }
    Timeline timeline =
        Timeline.regular(
            times.rate(),
            length * eventsOfEach.size(),
            LongStream.range(0, eventsOfEach.size()).map(i -> i * length).toArray());
    SignalStream stream = SignalStream.of("EEG", channels, timeline, samples);
    return Recording.of(List.of(stream), events).asFileOfEpochs(times.time(0));
  }
}
