package org.nasion.format.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channel;
import org.nasion.core.data.History;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Export;
import org.nasion.core.format.NumberType;

/**
 * Writes continuous EDF+ or BDF+, since few programs place events rightly in the discontinuous
 * kind.
 */
final class EdfWriter {
  private static final int LONGEST_RECORD_SECONDS = 60;
  private static final int MOST_SIGNALS = 9999;

  private final Export export;
  private final NumberType type;
  private final double duration;
  private final List<Lane> lanes;
  private final long records;
  private final Map<Long, String> annotations = new HashMap<>();

  private EdfWriter(Export export, List<SignalStream> streams, double duration, NumberType type) {
    this.export = export;
    this.type = type;
    this.duration = duration;
    lanes =
        streams.stream().map(stream -> Lane.of(stream, duration, type, export.notes())).toList();
    records = lanes.stream().mapToLong(Lane::records).max().orElseThrow();
  }

  static List<String> write(Signal signal, Path file, NumberType type) {
    Export export = Export.ofAllStreams(signal);
    List<SignalStream> streams = export.recording().streams();
    OptionalDouble shared = sharedDuration(streams, export.stream());
    if (shared.isEmpty()) {
      export = Export.ofOneStream(signal);
      streams = List.of(export.stream());
    }
    if (streams.stream().mapToInt(stream -> stream.channels().size()).sum() >= MOST_SIGNALS) {
      throw InputException.inFile(
          file,
          "the format holds fewer than "
              + MOST_SIGNALS
              + " channels; pick fewer, or write BrainVision");
    }
    EdfWriter writer =
        new EdfWriter(
            export, streams, shared.isPresent() ? shared.getAsDouble() : duration(export), type);
    writer.annotate();
    WholeFile.write(file, writer::writeTo);
    export.noteBadChannelsLost();
    export.noteAttributesLost();
    return export.notes();
  }

  /**
   * The whole seconds that hold whole numbers of every stream's samples, if the streams begin and
   * end together.
   */
  private static OptionalDouble sharedDuration(List<SignalStream> streams, SignalStream main) {
    boolean together =
        streams.size() > 1
            && streams.stream()
                .allMatch(
                    stream ->
                        stream.timeline().segments().size() == 1
                            && stream.timeline().segments().getFirst().rate() == stream.rate()
                            && stream.timeline().extent().start()
                                == main.timeline().extent().start()
                            && Math.abs(
                                    stream.timeline().extent().end()
                                        - main.timeline().extent().end())
                                < 1 / Math.min(stream.rate(), main.rate()));
    return IntStream.rangeClosed(1, together ? LONGEST_RECORD_SECONDS : 0)
        .asDoubleStream()
        .filter(
            seconds ->
                streams.stream()
                    .allMatch(
                        stream -> Math.abs(Math.IEEEremainder(stream.rate() * seconds, 1)) < 1e-9))
        .findFirst();
  }

  /**
   * The shortest record of a second or more whose length, in eight letters, gives the rate best.
   */
  private static double duration(Export export) {
    double rate = export.stream().rate();
    double best = 1;
    double error = Double.POSITIVE_INFINITY;
    for (long samples = (long) Math.ceil(rate);
        samples <= Math.ceil(rate) * 9 && error > 1e-12;
        samples++) {
      double seconds = new BigDecimal(samples / rate, new MathContext(7)).doubleValue();
      if (Math.abs(samples / seconds / rate - 1) < error) {
        error = Math.abs(samples / seconds / rate - 1);
        best = seconds;
      }
    }
    if (error > 1e-12) {
      export
          .notes()
          .add(
              "the format cannot state the rate exactly; it is written as "
                  + Numbers.full(Math.round(rate * best) / best)
                  + " Hz");
    }
    return best;
  }

  private void annotate() {
    SignalStream stream = export.stream();
    double rate = Math.round(stream.rate() * duration) / duration;
    stream.timeline().segments().stream()
        .skip(1)
        .forEach(segment -> annotate(segment.first() / rate, 0, Export.BOUNDARY));
    export
        .marks()
        .forEach(
            mark ->
                annotate(mark.position() / rate, mark.event().duration(), mark.event().label()));
    if (export.recording().epochStart().isPresent()) {
      export
          .notes()
          .add(
              "the format has no epochs, so they lie end to end, with a boundary between each two");
    }
    double spare = records * duration - stream.length() / rate;
    if (spare > 0.5 / rate) {
      annotate(stream.length() / rate, spare, Edf.PADDING);
      export
          .notes()
          .add(
              "the last "
                  + Numbers.brief(spare)
                  + " s only fill the last record, and are marked "
                  + Edf.PADDING);
    }
  }

  private void annotate(double time, double length, String label) {
    annotations.merge(
        Math.clamp((long) (time / duration), 0, records - 1),
        onset(time)
            + (length > 0 ? "\u0015" + onset(length).substring(1) : "")
            + "\u0014"
            + label.replaceAll("\\p{Cntrl}", " ")
            + "\u0014\0",
        String::concat);
  }

  private static String onset(double time) {
    BigDecimal rounded =
        BigDecimal.valueOf(time).setScale(9, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return (rounded.signum() < 0 ? "" : "+") + rounded.toPlainString();
  }

  private byte[] annotationsOf(long record) {
    return (onset(record * duration) + "\u0014\u0014\0" + annotations.getOrDefault(record, ""))
        .getBytes(StandardCharsets.UTF_8);
  }

  private void writeTo(OutputStream out) throws IOException {
    int room =
        Math.ceilDiv(
            LongStream.range(0, records)
                .mapToInt(record -> annotationsOf(record).length)
                .max()
                .orElseThrow(),
            type.bytes());
    out.write(header(room).getBytes(StandardCharsets.ISO_8859_1));
    for (long record = 0; record < records; record++) {
      for (Lane lane : lanes) {
        lane.write(record, type, out);
      }
      out.write(Arrays.copyOf(annotationsOf(record), room * type.bytes()));
    }
  }

  /** It names no person and no date. */
  private String header(int annotationSamples) {
    String kind = type == NumberType.INT24 ? "BDF" : "EDF";
    List<List<String>> signals = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (Lane lane : lanes) {
      History history = lane.stream().history();
      String filters =
          (history.highpass() > 0 ? "HP:" + Numbers.full(history.highpass()) + "Hz " : "")
              + (Double.isFinite(history.lowpass())
                  ? "LP:" + Numbers.full(history.lowpass()) + "Hz"
                  : "");
      for (int i = 0; i < lane.scales().size(); i++) {
        Channel channel = lane.stream().channels().get(i);
        signals.add(
            fields(
                channel.name(), channel.unit(), lane.scales().get(i), filters, lane.perRecord()));
        if (!fitted(channel.name(), Header.FIELD_WIDTHS.getFirst())
            .strip()
            .equals(channel.name())) {
          renamed.add(channel.name());
        }
      }
    }
    if (!renamed.isEmpty()) {
      export
          .notes()
          .add(
              "names are limited to 16 ASCII letters, which changed these: " + Names.list(renamed));
    }
    signals.add(
        fields(kind + " Annotations", "", Scale.of(0, 0, true, type), "", annotationSamples));
    StringBuilder text =
        new StringBuilder(type == NumberType.INT24 ? "\u00ffBIOSEMI" : fitted("0", 8))
            .append(fitted("X X X X", 80))
            .append(fitted("Startdate X X X X", 80))
            .append("01.01.8500.00.00")
            .append(fitted(String.valueOf(Header.BLOCK_BYTES * (signals.size() + 1)), 8))
            .append(fitted(kind + "+C", 44))
            .append(fitted(String.valueOf(records), 8))
            .append(fitted(Scale.text(duration), 8))
            .append(fitted(String.valueOf(signals.size()), 4));
    for (int field = 0; field < Header.FIELD_WIDTHS.size(); field++) {
      for (List<String> signal : signals) {
        text.append(fitted(signal.get(field), Header.FIELD_WIDTHS.get(field)));
      }
    }
    return text.toString();
  }

  private static List<String> fields(
      String label, String unit, Scale scale, String filters, int samples) {
    return List.of(
        label,
        "",
        unit,
        Scale.text(scale.low()),
        Scale.text(scale.high()),
        String.valueOf(scale.digitalLow()),
        String.valueOf(scale.digitalHigh()),
        filters,
        String.valueOf(samples),
        "");
  }

  private static String fitted(String text, int width) {
    String ascii =
        Normalizer.normalize(text.replace('µ', 'u'), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }
}
