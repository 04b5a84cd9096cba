package org.nasion.format.snirf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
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
      readStimuli(nirs, seconds);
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
              .map(timeline -> timeline.onClock(Double.isFinite(offset) ? offset * seconds : 0, 1));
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

  private void readStimuli(Hdf5Node nirs, double seconds) {
    // Some programs number the first sample 1, and so put it one period after their time zero.
    Window recorded =
        new Window(
            streams.stream()
                .mapToDouble(stream -> stream.timeline().extent().start() - 1 / stream.rate())
                .min()
                .orElse(0),
            streams.stream()
                .mapToDouble(stream -> stream.timeline().extent().end())
                .max()
                .orElse(0));
    int repeated = 0;
    int unusable = 0;
    for (Hdf5Node stimulus : numbered(nirs, "stim")) {
      Set<Event> earlier = new HashSet<>(events);
      String label = stimulus.get("name").text();
      int[] shape = stimulus.get("data").shape();
      double[] values = stimulus.get("data").numbers();
      boolean turned = shape.length == 2 && shape[0] == 3 && shape[1] < 3;
      int width = turned ? 3 : shape.length == 2 ? shape[1] : Math.min(values.length, 3);
      // Homer stores a condition that never occurred as a single zero.
      int rows = Arrays.stream(values).allMatch(value -> value == 0) ? 0 : values.length / width;
      List<String> columns = stimulus.get("dataLabels").texts();
      for (int row = 0; row < rows; row++) {
        int at = row;
        double[] cells =
            IntStream.range(0, width)
                .mapToDouble(column -> values[turned ? column * rows + at : at * width + column])
                .toArray();
        Factors attributes = Factors.NONE;
        for (int column = 3; column < Math.min(width, columns.size()); column++) {
          attributes = attributes.with(columns.get(column), Numbers.full(cells[column]));
        }
        Event event =
            new Event(
                cells[0] * seconds,
                width > 1 && cells[1] > 0 && Double.isFinite(cells[1]) ? cells[1] * seconds : 0,
                label,
                attributes);
        if (!(event.time() + event.duration() >= recorded.start()
            && event.time() <= recorded.end())) {
          unusable++;
        } else if (earlier.contains(event)) {
          repeated++;
        } else {
          events.add(event);
        }
      }
    }
    if (repeated > 0) {
      notes.add(
          "the file stores " + Numbers.count(repeated, "event") + " twice; each is counted once");
    }
    if (unusable > 0) {
      notes.add(
          "left out: " + Numbers.count(unusable, "event") + " with no time inside the recording");
    }
  }

  private String freeName(String base) {
    long earlier = streams.stream().filter(stream -> stream.name().startsWith(base)).count();
    return earlier == 0 ? base : base + (earlier + 1);
  }
}
