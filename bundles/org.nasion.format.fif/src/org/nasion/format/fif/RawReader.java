package org.nasion.format.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.format.Export;
import org.nasion.core.format.NumberType;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/** A continuous recording: buffers of samples, between which the device may have skipped some. */
final class RawReader {
  /**
   * MNE-Python takes any label that begins with "bad"; those with a space or _ are known to all.
   */
  private static final Pattern OTHER_BAD_LABEL = Pattern.compile("(?is)bad(?![_ ]).*");

  /** Where MNE-Python has filled a skip with zeros. */
  private static final String FILLED_SKIP = "BAD_ACQ_SKIP";

  private static final int MOST_BYTES_AT_ONCE = 1 << 20;

  private final Info info;
  private final double[] gains;
  private final List<Samples.Piece> pieces = new ArrayList<>();
  private final List<Segment> segments = new ArrayList<>();

  /** These count from the measurement's sample 0. */
  private long firstSample;

  private long nextSample;

  private RawReader(Info info) {
    this.info = info;
    gains = info.gains(true);
  }

  static Optional<Node> blockOf(Tree tree) {
    return tree.root().block(Blocks.RAW, Blocks.CONTINUOUS, Blocks.SHIELDED_RAW);
  }

  static Recording read(List<Tree> parts, Info info, List<String> notes) {
    RawReader reader = new RawReader(info);
    for (Tree part : parts) {
      reader.add(blockOf(part).orElseThrow(() -> part.root().source().damaged("it lacks samples")));
    }
    if (reader.pieces.isEmpty()) {
      throw info.block().source().damaged("it lacks samples");
    } else if (reader.segments.size() > 1) {
      notes.add(
          "the device skipped samples, which leaves "
              + Numbers.count(reader.segments.size() - 1, "gap"));
    }
    double firstTime = reader.firstSample / info.rate();
    List<Event> annotated =
        Annotations.read(parts.getFirst(), firstTime).stream()
            .map(event -> event.at(event.time() - firstTime))
            .toList();
    SignalStream stream =
        SignalStream.of(
            "EEG",
            info.channels(),
            new Timeline(info.rate(), reader.segments).cutAt(boundaries(annotated)),
            Samples.joined(info.channels().size(), reader.pieces));
    return Recording.of(List.of(stream), annotated)
        .plusEvents(Triggers.of(stream, annotated, notes))
        .withBadStretches(
            annotated.stream()
                .filter(
                    event ->
                        event.duration() > 0 && OTHER_BAD_LABEL.matcher(event.label()).matches())
                .map(
                    event ->
                        new BadStretch(
                            new Window(event.time(), event.time() + event.duration()),
                            event.label()))
                .toList());
  }

  private static List<Double> boundaries(List<Event> events) {
    List<Double> times = new ArrayList<>();
    for (Event event : events) {
      if (event.label().equalsIgnoreCase(FILLED_SKIP)) {
        times.addAll(List.of(event.time(), event.time() + event.duration()));
      } else if (Export.isBoundary(event.label())) {
        times.add(event.time());
      }
    }
    return times;
  }

  /** A skip counts buffers of the size of the one that follows it. */
  private void add(Node block) {
    long stated = (int) block.number(Tags.FIRST_SAMPLE, 0);
    long start = pieces.isEmpty() ? stated : Math.max(stated, nextSample);
    long skipped = 0;
    for (Tag tag : block.tags()) {
      if (tag.kind() == Tags.SKIPPED_BUFFERS) {
        skipped = Math.max(0, (int) tag.number());
      } else if (tag.kind() == Tags.SKIPPED_SAMPLES) {
        start += Math.max(0, (int) tag.number());
      } else if (tag.kind() == Tags.BUFFER) {
        int count = tag.size() / (tag.numberType().bytes() * info.leads().size());
        if (count > 0) {
          append(tag, start + skipped * count, count);
          start = nextSample;
          skipped = 0;
        }
      }
    }
  }

  private void append(Tag buffer, long start, int count) {
    double rate = info.rate();
    if (pieces.isEmpty()) {
      firstSample = start;
      segments.add(new Segment(0, count, 0, rate));
    } else if (start == nextSample) {
      Segment last = segments.removeLast();
      segments.add(new Segment(last.first(), last.count() + count, last.start(), rate));
    } else {
      segments.add(
          new Segment(segments.getLast().limit(), count, (start - firstSample) / rate, rate));
    }
    pieces.add(new Samples.Piece((from, wanted) -> read(buffer, from, wanted), 0, count));
    nextSample = start + count;
  }

  private Block read(Tag buffer, long start, int count) {
    NumberType type = buffer.numberType();
    int stride = type.bytes() * info.leads().size();
    int step = Math.max(1, MOST_BYTES_AT_ONCE / stride);
    int[] kept = info.kept();
    Block block = new Block(kept.length, count);
    for (int done = 0; done < count; done += step) {
      int taken = Math.min(step, count - done);
      ByteBuffer bytes =
          buffer.source().read(buffer.position() + (start + done) * stride, taken * stride);
      for (int sample = 0; sample < taken; sample++) {
        for (int channel = 0; channel < kept.length; channel++) {
          block.set(
              channel,
              done + sample,
              type.get(bytes, sample * stride + kept[channel] * type.bytes()) * gains[channel]);
        }
      }
    }
    return block;
  }
}
