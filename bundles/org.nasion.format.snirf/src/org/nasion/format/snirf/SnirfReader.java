package org.nasion.format.snirf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.format.Export;
import org.nasion.core.format.SampleTimes;
import org.nasion.core.format.StoredUnit;
import org.nasion.format.hdf5.Hdf5Node;

/** Reads every data block, auxiliary channel and stimulus of a file onto one clock. */
final class SnirfReader {
  private final Path file;
  private final List<String> notes = new ArrayList<>();
  private final List<SignalStream> streams = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();

  SnirfReader(Path file) {
    this.file = file;
  }

  Recording read(Hdf5Node root) {
    List<Hdf5Node> groups = numbered(root, "nirs");
    if (groups.isEmpty()) {
      throw InputException.inFile(
          file, "this is an HDF5 file, but not SNIRF, since it has no group called nirs");
    }
    for (Hdf5Node nirs : groups) {
      double seconds = seconds(nirs.get("metaDataTags").get("TimeUnit").text());
      List<Hdf5Node> blocks =
          numbered(nirs, "data").stream()
              .filter(data -> size(data.get("dataTimeSeries")) > 0)
              .toList();
      blocks.forEach(data -> readData(nirs, data, seconds));
      readAuxiliary(nirs, seconds);
      Stimuli.addTo(events, numbered(nirs, "stim"), recorded(), seconds, notes);
    }
    if (streams.stream().allMatch(stream -> stream.name().startsWith("AUX"))) {
      throw InputException.inFile(
          file, "it holds no fNIRS samples; name a file with a recording in it");
    }
    double zero = streams.getFirst().timeline().extent().start();
    List<Double> cuts =
        events.stream().filter(event -> Export.isBoundary(event.label())).map(Event::time).toList();
    return Recording.of(
            streams.stream()
                .map(
                    stream ->
                        stream.withSamples(
                            stream.channels(),
                            stream.timeline().cutAt(cuts).onClock(-zero, 1),
                            stream.samples()))
                .toList(),
            events.stream().map(event -> event.at(event.time() - zero)).toList())
        .plusNotes(notes.stream().distinct().toList());
  }

  /** The groups called so, with or without a number, in order of number. */
  static List<Hdf5Node> numbered(Hdf5Node parent, String name) {
    return parent.names().stream()
        .filter(Pattern.compile(name + "\\d*").asMatchPredicate())
        .map(parent::get)
        .filter(Hdf5Node::isGroup)
        .toList();
  }

  /** Some programs number the first sample 1, and so put it one period after their time zero. */
  private Window recorded() {
    return new Window(
        streams.stream()
            .mapToDouble(stream -> stream.timeline().extent().start() - 1 / stream.rate())
            .min()
            .orElse(0),
        streams.stream().mapToDouble(stream -> stream.timeline().extent().end()).max().orElse(0));
  }

  /** Some programs give the wall clock as the offset, which would part a channel from the light. */
  private Timeline withOffset(Timeline own, double offset) {
    if (!Double.isFinite(offset) || offset == 0) {
      return own;
    }
    Timeline moved = own.onClock(offset, 1);
    if (!overlapsLight(moved) && overlapsLight(own)) {
      notes.add(
          "the timeOffset of auxiliary channels would put them outside the recording, so it was ignored");
      return own;
    }
    return moved;
  }

  private boolean overlapsLight(Timeline timeline) {
    return timeline.extent().start() < recorded().end()
        && timeline.extent().end() > recorded().start();
  }

  private static long size(Hdf5Node dataset) {
    return Arrays.stream(dataset.shape()).asLongStream().reduce(1, Math::multiplyExact);
  }

  private double seconds(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "second", "seconds" -> 1;
      case "ms" -> 1e-3;
      case "us", "µs", "\u03bcs" -> 1e-6;
      default -> {
        notes.add("the unit of time is given as \"" + unit + "\", so s is assumed");
        yield 1;
      }
    };
  }

  private void readData(Hdf5Node nirs, Hdf5Node data, double seconds) {
    List<Measurement> measurements = Measurement.allOf(data);
    Hdf5Node series = data.get("dataTimeSeries");
    int[] shape = series.shape();
    int count = measurements.size();
    boolean channelsLast = shape.length == 1 ? count == 1 : shape.length == 2 && shape[1] == count;
    if (!channelsLast && !(shape.length == 2 && shape[0] == count)) {
      throw InputException.inFile(
          file,
          "its samples have the shape "
              + Arrays.toString(shape)
              + ", but it describes "
              + Numbers.count(count, "channel")
              + "; export it again");
    }
    long length = size(series) / count;
    Timeline timeline =
        SampleTimes.timeline(data.get("time").numbers(), length, seconds, notes)
            .orElseThrow(
                () ->
                    InputException.inFile(
                        file,
                        "its times do not rise, or are not as many as its "
                            + length
                            + " samples; export it again"));
    Samples stored = series.samples(count, channelsLast);
    Probe probe = Probe.read(nirs, measurements, notes);
    double[] offsets = data.get("dataOffset").numbers();
    double[] gains =
        Measurement.gains(measurements, () -> stored.read(0, (int) Math.min(length, 256)), notes);
    streams.add(
        SignalStream.of(
            freeName("NIRS"),
            new Channels(
                measurements.stream().map(measurement -> measurement.channel(probe)).toList()),
            timeline,
            scaled(stored, gains, offsets.length == count ? offsets : new double[count])));
  }

  private static Samples scaled(Samples stored, double[] gains, double[] offsets) {
    return (start, count) -> {
      Block block = stored.read(start, count);
      for (int i = 0; i < block.values().length; i++) {
        block.values()[i] =
            (float) ((block.values()[i] + offsets[i % gains.length]) * gains[i % gains.length]);
      }
      return block;
    };
  }

  /** Auxiliary channels that share their times share a stream. */
  private void readAuxiliary(Hdf5Node nirs, double seconds) {
    Map<Timeline, List<SignalStream>> byTimes = new LinkedHashMap<>();
    for (Hdf5Node aux : numbered(nirs, "aux")) {
      Hdf5Node series = aux.get("dataTimeSeries");
      if (size(series) == 0) {
        continue;
      }
      String name = aux.get("name").text();
      int[] shape = series.shape();
      int count = shape.length == 2 && shape[0] > 1 ? shape[1] : 1;
      Channels.requireCount(count);
      double offset = aux.get("timeOffset").number();
      Optional<Timeline> times =
          SampleTimes.timeline(aux.get("time").numbers(), size(series) / count, seconds, notes)
              .map(timeline -> withOffset(timeline, offset * seconds));
      if (times.isEmpty()) {
        notes.add(
            "left out, since its times do not fit its samples: the auxiliary channel " + name);
        continue;
      }
      StoredUnit unit = StoredUnit.of(aux.get("dataUnit").text());
      Channels channels =
          new Channels(
              IntStream.rangeClosed(1, count)
                  .mapToObj(i -> unit.channel(count == 1 ? name : name + " " + i))
                  .toList());
      Samples samples =
          scaled(
              series.samples(count, true),
              DoubleStream.generate(unit::factor).limit(count).toArray(),
              new double[count]);
      byTimes
          .computeIfAbsent(times.get(), timeline -> new ArrayList<>())
          .add(SignalStream.of(name, channels, times.get(), samples));
    }
    byTimes.forEach(
        (timeline, parts) ->
            streams.add(
                SignalStream.of(
                    freeName("AUX"),
                    new Channels(
                        parts.stream().flatMap(part -> part.channels().list().stream()).toList()),
                    timeline,
                    Samples.sideBySide(parts.stream().map(SignalStream::samples).toList()))));
  }

  private String freeName(String base) {
    long earlier = streams.stream().filter(stream -> stream.name().startsWith(base)).count();
    return earlier == 0 ? base : base + (earlier + 1);
  }
}
