package org.nasion.format.egi;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Tiles;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Timeline;
import org.nasion.core.extension.About;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.DataFile;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** The "simple binary" files that EGI's Net Station exports. */
@About(
    summary = "EGI's simple binary files (.raw), continuous or segmented.",
    details =
        "Channels are called E1, E2 and so on, and events by their codes. Segments are read as epochs, each labelled by its category.")
public final class SimpleBinary implements Format {
  /** In an epoch-marked file, the codes of an epoch's first sample and of its time zero. */
  private static final String EPOCH = "epoc";

  private static final String TIME_ZERO = "tim0";

  /** A stretch in which a code's column is not 0. */
  private record Pulse(String code, long first, long count) {
    Event event(double rate, long zero) {
      return new Event((first - zero) / rate, count > 1 ? count / rate : 0, code, Factors.NONE);
    }
  }

  @Override
  public List<String> endings() {
    return List.of(".raw");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return SimpleHeader.begins(head);
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    SimpleHeader header = SimpleHeader.read(path);
    long left = Files.size(path) - header.bytes();
    long stated = header.segments() * header.samples();
    long length =
        Math.min(
            stated,
            header.segmented()
                ? left / header.segmentBytes() * header.samples()
                : left / header.instantBytes());
    if (length == 0) {
      throw InputException.inFile(path, "it holds no samples; copy it again from its source");
    }
    List<String> notes = new ArrayList<>();
    if (length < stated) {
      notes.add("the file was cut off: " + length + " of its " + stated + " samples were read");
    }
    Channels channels =
        Channels.of(
            IntStream.rangeClosed(1, header.channels())
                .mapToObj(i -> "E" + i)
                .toArray(String[]::new));
    Recording recording =
        header.segmented()
            ? segments(path, header, channels, (int) (length / header.samples()), notes)
            : continuous(path, header, channels, length);
    return recording.plusNotes(notes);
  }

  private static Recording continuous(
      Path file, SimpleHeader header, Channels channels, long length) {
    List<Pulse> pulses = pulses(file, header, 0, length);
    long[] boundaries =
        pulses.stream().filter(pulse -> pulse.code.equals(EPOCH)).mapToLong(Pulse::first).toArray();
    Timeline timeline = Timeline.regular(header.rate(), length, boundaries);
    return Recording.of(
        List.of(SignalStream.of("EEG", channels, timeline, samples(file, header, 0))),
        pulses.stream().map(pulse -> pulse.event(header.rate(), 0)).toList());
  }

  private static Recording segments(
      Path file, SimpleHeader header, Channels channels, int count, List<String> notes) {
    List<List<Pulse>> pulses =
        IntStream.range(0, count).mapToObj(i -> pulses(file, header, i, header.samples())).toList();
    long zero = timeZero(pulses, notes);
    List<List<Event>> events = new ArrayList<>();
    try (DataFile in = new DataFile(file)) {
      for (int i = 0; i < count; i++) {
        int category =
            in.read(header.startOf(i), Short.BYTES).order(ByteOrder.BIG_ENDIAN).getChar();
        String label =
            category >= 1 && category <= header.categories().size()
                ? header.categories().get(category - 1)
                : "category " + category;
        List<Event> own = new ArrayList<>(List.of(Event.of(0, label)));
        pulses.get(i).stream()
            .filter(pulse -> pulse.first != zero || !pulse.code.equals(label))
            .forEach(pulse -> own.add(pulse.event(header.rate(), zero)));
        events.add(own);
      }
    }
    int length = (int) header.samples();
    return EpochFile.ofJoinedEpochs(
        channels,
        new TimeAxis(header.rate(), (int) -zero, length),
        events,
        Samples.joined(
            channels.size(),
            IntStream.range(0, count)
                .mapToObj(i -> new Samples.Piece(samples(file, header, i), 0, length))
                .toList()));
  }

  /** The file does not store it, but the event that the segments were cut around is in each. */
  private static long timeZero(List<List<Pulse>> pulses, List<String> notes) {
    Set<Long> shared = new TreeSet<>();
    pulses.getFirst().forEach(pulse -> shared.add(pulse.first));
    for (List<Pulse> segment : pulses) {
      shared.retainAll(
          segment.stream()
              .filter(pulse -> !pulse.code.equals(EPOCH))
              .map(Pulse::first)
              .collect(Collectors.toSet()));
    }
    Optional<Long> marked =
        pulses.getFirst().stream()
            .filter(pulse -> pulse.code.equals(TIME_ZERO))
            .map(Pulse::first)
            .findFirst();
    if (marked.isPresent()) {
      return marked.get();
    } else if (shared.size() == 1) {
      notes.add("time zero is taken to be the one sample at which every segment has an event");
      return shared.iterator().next();
    }
    notes.add(
        "the file does not show where its segments' time zero lies, so their times count from their first sample; cut epochs around an event's code, or export the file as .mff");
    return 0;
  }

  private static Samples columns(Path file, SimpleHeader header, int segment) {
    double[] gains = BinarySamples.unitGains(header.columns());
    Arrays.fill(gains, 0, header.channels(), header.gain());
    return new BinarySamples(
        file, header.samplesOf(segment), header.type(), ByteOrder.BIG_ENDIAN, gains, 0);
  }

  private static Samples samples(Path file, SimpleHeader header, int segment) {
    Samples columns = columns(file, header, segment);
    int[] eeg = IntStream.range(0, header.channels()).toArray();
    return (start, count) -> columns.read(start, count).pick(eeg);
  }

  private static List<Pulse> pulses(Path file, SimpleHeader header, int segment, long length) {
    List<Pulse> pulses = new ArrayList<>();
    Samples columns = columns(file, header, segment);
    long[] lasted = new long[header.codes().size()];
    int step = Tiles.lengthFor(header.columns());
    for (long start = 0; start < length && lasted.length > 0; start += step) {
      Block block = columns.read(start, (int) Math.min(step, length - start));
      for (int i = 0; i < block.length(); i++) {
        for (int code = 0; code < lasted.length; code++) {
          boolean on = block.get(header.channels() + code, i) != 0;
          lasted[code] += on ? 1 : 0;
          if (lasted[code] > 0 && (!on || start + i == length - 1)) {
            long limit = start + i + (on ? 1 : 0);
            pulses.add(new Pulse(header.codes().get(code), limit - lasted[code], lasted[code]));
            lasted[code] = 0;
          }
        }
      }
    }
    return pulses;
  }
}
