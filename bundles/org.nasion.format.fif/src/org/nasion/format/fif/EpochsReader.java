package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.format.EpochFile;
import org.nasion.core.format.Export;
import org.nasion.core.format.NumberType;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.json.Json;

/** MNE-Python's epochs: one matrix of epochs, channels and times, with an event for each epoch. */
final class EpochsReader {
  /** An event is its sample, the code before it, and its code. */
  private static final int EVENT_NUMBERS = 3;

  /** The three sizes, and their count. */
  static final int MATRIX_TAIL_BYTES = 16;

  private final Info info;
  private final TimeAxis times;
  private final List<List<Event>> events = new ArrayList<>();
  private final List<Supplier<Block>> samples = new ArrayList<>();

  private EpochsReader(Info info, TimeAxis times) {
    this.info = info;
    this.times = times;
  }

  static Optional<Node> blockOf(Tree tree) {
    return tree.root().block(Blocks.EPOCHS, Blocks.EARLY_EPOCHS);
  }

  static Recording read(List<Tree> parts, Info info) {
    EpochsReader reader = new EpochsReader(info, timesOf(required(parts.getFirst()), info.rate()));
    parts.forEach(reader::add);
    if (reader.events.isEmpty()) {
      throw InputException.inFile(
          parts.getFirst().path(),
          "it holds no whole epoch; copy or save it again from its source");
    }
    return EpochFile.ofEpochs(
        info.channels(), reader.times, reader.events, index -> reader.samples.get(index).get());
  }

  /** From the numbers of the first and last samples. */
  static TimeAxis timesOf(Node block, double rate) {
    return axis(
        block,
        rate,
        block.required(Tags.FIRST_SAMPLE, "the start of its epochs").number(),
        block.required(Tags.LAST_SAMPLE, "the end of its epochs").number());
  }

  static TimeAxis axis(Node block, double rate, double first, double last) {
    if (!(first <= last && Math.max(-first, last) < 1 << 29)) {
      throw block.source().damaged("its epochs have no usable start and end");
    }
    return new TimeAxis(rate, (int) first, (int) last - (int) first + 1);
  }

  /** One epoch of a matrix, which lies channel after channel. */
  static Block read(Tag matrix, int epoch, Info info, int length) {
    NumberType type = matrix.numberType();
    int row = length * type.bytes();
    int[] kept = info.kept();
    double[] gains = info.gains(false);
    ByteBuffer bytes =
        matrix
            .source()
            .read(
                matrix.position() + (long) epoch * row * info.leads().size(),
                row * info.leads().size());
    Block block = new Block(kept.length, length);
    for (int channel = 0; channel < kept.length; channel++) {
      for (int i = 0; i < length; i++) {
        block.set(
            channel, i, type.get(bytes, kept[channel] * row + i * type.bytes()) * gains[channel]);
      }
    }
    return block;
  }

  private static Node required(Tree part) {
    return blockOf(part).orElseThrow(() -> part.root().source().damaged("it lacks epochs"));
  }

  private void add(Tree part) {
    Node block = required(part);
    Node list =
        block
            .block(Blocks.EVENTS)
            .orElseThrow(() -> block.source().damaged("it lacks its epochs' events"));
    double[] numbers = list.tag(Tags.EVENT_LIST).map(Tag::numbers).orElse(new double[0]);
    Tag matrix = block.required(Tags.EPOCH, "samples");
    long epochBytes = (long) info.leads().size() * times.length() * matrix.numberType().bytes();
    int count = numbers.length / EVENT_NUMBERS;
    if (!timesOf(block, info.rate()).equals(times)
        || !part.isCut() && matrix.size() != (double) count * epochBytes + MATRIX_TAIL_BYTES) {
      throw matrix.damaged("does not hold the " + count + " epochs that the file describes");
    }
    Map<String, String> labels = labels(list.text(Tags.COMMENT));
    List<Json> rows =
        block
            .block(Blocks.METADATA)
            .flatMap(table -> table.tag(Tags.COMMENT))
            .map(table -> table.json().items())
            .orElse(List.of());
    if (!rows.isEmpty() && rows.size() != count) {
      throw block
          .source()
          .damaged("its metadata have " + rows.size() + " rows for " + count + " epochs");
    }
    // Files that do not say at which rate the events were counted have no annotations.
    double rateOfEvents = block.number(Tags.RATE_OF_EVENTS, info.rate());
    NavigableMap<Double, List<Event>> annotated =
        Annotations.read(part, 0).stream()
            .filter(event -> !Export.isBoundary(event.label()))
            .collect(Collectors.groupingBy(Event::time, TreeMap::new, Collectors.toList()));
    for (int i = 0; i < Math.min(count, matrix.size() / epochBytes); i++) {
      int epoch = i;
      String code = Long.toString((long) numbers[EVENT_NUMBERS * i + 2]);
      String label = labels.getOrDefault(code, code);
      Event own =
          new Event(0, 0, label, rows.isEmpty() ? Factors.NONE : factors(rows.get(i), label));
      events.add(withNearby(own, numbers[EVENT_NUMBERS * i] / rateOfEvents, annotated));
      samples.add(() -> read(matrix, epoch, info, times.length()));
    }
  }

  /** By code, from text such as "rare:4;often:7". */
  private static Map<String, String> labels(String text) {
    Map<String, String> labels = new HashMap<>();
    for (String entry : text.split(";", -1)) {
      int colon = entry.lastIndexOf(':');
      if (colon > 0) {
        labels.putIfAbsent(entry.substring(colon + 1), entry.substring(0, colon));
      }
    }
    return labels;
  }

  /** The index of a data frame only numbers its rows. */
  private static Factors factors(Json row, String label) {
    Factors all = Metadata.factorsOf(row).without(List.of("index"));
    return all.get(Factors.CONDITION).equals(label) ? all.without(List.of(Factors.CONDITION)) : all;
  }

  private List<Event> withNearby(
      Event own, double time, NavigableMap<Double, List<Event>> annotated) {
    List<Event> all = new ArrayList<>(List.of(own));
    double half = 0.5 / times.rate();
    double end = times.window().end();
    for (List<Event> together :
        annotated.subMap(time + times.time(0) - half, true, time + end + half, true).values()) {
      for (Event event : together) {
        double after = Math.abs(event.time() - time) <= half ? 0 : event.time() - time;
        if (after != 0 || !event.label().equals(own.label())) {
          all.add(
              new Event(
                  after,
                  Math.min(event.duration(), Math.max(0, end - after)),
                  event.label(),
                  event.attributes()));
        }
      }
    }
    return all;
  }
}
