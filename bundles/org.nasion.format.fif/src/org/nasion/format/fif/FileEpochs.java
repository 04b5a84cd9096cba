package org.nasion.format.fif;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nasion.core.data.Block;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Trial;
import org.nasion.core.data.Wave;
import org.nasion.core.format.Export;

/** Takes a recording that was read from a file of epochs or averages apart into those again. */
final class FileEpochs {
  private FileEpochs() {}

  /** Anything else stays as it is, and so do epochs that differ in length. */
  static Signal restore(Signal signal) {
    if (!(signal instanceof Recording recording)
        || recording.epochStart().isEmpty()
        || recording.stream().timeline().segments().stream()
                .mapToLong(Segment::count)
                .distinct()
                .count()
            != 1) {
      return signal;
    }
    Epochs epochs = epochsOf(recording);
    if (!epochs.all().stream().allMatch(trial -> trial.factors().has(Trial.AVERAGED))) {
      return epochs;
    }
    return epochs
        .outlineOfAverages()
        .withWaves(
            epochs.all().stream()
                .map(
                    trial ->
                        new Wave(
                            Factors.of(Factors.CONDITION, trial.condition()),
                            trial.count(),
                            epochs.read(trial),
                            null,
                            trial.count() == 0 ? "it has no trial" : ""))
                .toList());
  }

  private static Epochs epochsOf(Recording recording) {
    SignalStream stream = recording.stream();
    List<Segment> segments = stream.timeline().segments();
    TimeAxis times =
        new TimeAxis(
            stream.rate(),
            (int) TimeAxis.nearest(recording.epochStart().orElse(0), stream.rate()),
            (int) segments.getFirst().count());
    NavigableMap<Long, List<Event>> bySample =
        new Export(recording, new ArrayList<>())
            .marks().stream()
                .collect(
                    Collectors.groupingBy(
                        mark -> Math.round(mark.position()),
                        TreeMap::new,
                        Collectors.mapping(Export.Mark::event, Collectors.toList())));
    List<Trial> trials = new ArrayList<>();
    for (Segment segment : segments) {
      long zero = segment.first() - times.first();
      double time = segment.timeOf(zero);
      Event own =
          bySample
              .getOrDefault(
                  Math.clamp(zero, segment.first(), segment.limit() - 1),
                  List.of(Event.of(time, "epoch")))
              .getFirst();
      Factors condition = Factors.of(Factors.CONDITION, own.label());
      List<Event> others =
          bySample.subMap(segment.first(), segment.limit()).values().stream()
              .flatMap(List::stream)
              .filter(event -> !event.equals(own))
              .map(event -> event.at(event.time() - time))
              .toList();
      boolean bad =
          recording.badStretches().stream()
              .anyMatch(stretch -> stretch.window().overlaps(times.window().shifted(time)));
      trials.add(
          new Trial(
              trials.size(),
              trials.size() + 1,
              condition.with(own.attributes()).with(condition),
              "",
              time,
              time,
              others,
              bad ? "it touches a bad stretch" : ""));
    }
    return new Epochs(
        stream.channels(),
        times,
        stream.history(),
        trials.stream().map(Trial::condition).distinct().toList(),
        trials,
        slot -> samplesOf(stream, segments.get(slot)));
  }

  private static Block samplesOf(SignalStream stream, Segment segment) {
    return stream.read(segment.first(), (int) segment.count());
  }
}
