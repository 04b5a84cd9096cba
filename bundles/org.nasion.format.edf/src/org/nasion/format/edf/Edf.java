package org.nasion.format.edf;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.Signal;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.format.Export;
import org.nasion.core.format.NumberType;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.format.WritableFormat;

/** The European Data Format, and BioSemi's 24-bit form of it. */
@About(
    summary = "EDF, EDF+, BDF and BDF+, read and written.",
    details =
        "There is one stream for each rate. Annotations and the codes of a trigger line become events, and gaps become boundaries. Written as continuous EDF+ or BDF+, with a range for each channel.")
public final class Edf implements WritableFormat {
  /** Marks the samples with which our writer fills its last record. */
  static final String PADDING = Export.BAD + "padding";

  @Override
  public List<String> endings() {
    return List.of(".edf", ".bdf");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    String top =
        new String(head, 0, Math.min(head.length, Header.BLOCK_BYTES), StandardCharsets.ISO_8859_1);
    return top.startsWith("\u00ffBIOSEMI")
        || top.matches("0[ \\x00]{7}[^\\n\\r]*") && !top.matches("[-+.,\\deE\\s]*")
        || top.matches("(?s)0[ \\x00]{7}.{160}(\\d\\d.\\d\\d.\\d\\d){2}.*")
            && top.startsWith("EDF+", 192)
        || hasSoundSizes(top);
  }

  /** Some of Emotiv's programs write a date in the place of the version. */
  private static boolean hasSoundSizes(String top) {
    return top.length() == Header.BLOCK_BYTES
        && top.matches("[^\\n\\r]{168}(\\d\\d.\\d\\d.\\d\\d){2}[^\\n\\r]*")
        && Numbers.parse(top.substring(184, 192).trim())
            == Header.BLOCK_BYTES * (Numbers.parse(top.substring(252).trim()) + 1);
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    Header header = Header.read(path, notes);
    Annotations annotations = Annotations.read(header, notes);
    List<Event> events = new ArrayList<>(annotations.events());
    List<Double> cuts = new ArrayList<>();
    events.stream()
        .filter(event -> Export.isBoundary(event.label()))
        .forEach(event -> cuts.add(event.time()));
    for (Header.Lead lead : header.leads()) {
      // Where there are annotations, an exporter has made them from its trigger line.
      if (lead.samples() > 0
          && (header.isStatus(lead) || lead.isTriggerLine() && annotations.events().isEmpty())) {
        Timeline timeline = timeline(header, annotations, lead.samples());
        StatusCodes status = StatusCodes.read(header, lead, notes);
        Set<String> annotated =
            annotations.events().stream()
                .map(event -> timeline.sampleAt(event.time()).orElse(-1) + " " + event.label())
                .collect(Collectors.toSet());
        status.codes().entrySet().stream()
            .filter(code -> !annotated.contains(code.getKey() + " " + code.getValue()))
            .forEach(
                code ->
                    events.add(
                        Event.of(timeline.timeOf(code.getKey()), code.getValue().toString())));
        status.restarts().forEach(sample -> cuts.add(timeline.timeOf(sample)));
      }
    }
    Map<Integer, List<Header.Lead>> byRate =
        header.leads().stream()
            .filter(lead -> !lead.holdsAnnotations() && lead.samples() > 0)
            .collect(
                Collectors.groupingBy(
                    Header.Lead::samples, LinkedHashMap::new, Collectors.toList()));
    List<SignalStream> streams = new ArrayList<>();
    byRate.forEach(
        (samples, leads) -> {
          Timeline timeline = timeline(header, annotations, samples).cutAt(cuts);
          streams.add(
              SignalStream.of(
                  Numbers.full(timeline.rate()) + " Hz",
                  new Channels(leads.stream().map(lead -> channel(header, lead)).toList()),
                  timeline,
                  new RecordSamples(header, leads)));
        });
    List<String> unitless =
        streams.stream()
            .flatMap(stream -> stream.channels().list().stream())
            .filter(channel -> channel.unit().isEmpty() && channel.type() != ChannelType.TRIGGER)
            .map(Channel::name)
            .toList();
    if (!unitless.isEmpty()) {
      notes.add(
          "the unit of these channels is unknown, and their values are as stored: "
              + Names.list(unitless));
    }
    Optional<Event> padding =
        events.stream().filter(event -> event.label().equals(PADDING)).findFirst();
    padding.ifPresent(
        event -> {
          events.remove(event);
          streams.replaceAll(
              stream -> stream.within(List.of(new Window(0, event.time() - 1 / stream.rate()))));
        });
    Recording recording = Recording.of(streams, events).plusNotes(notes);
    return streams.isEmpty() ? recording : recording.withStream(recording.stream().withName("EEG"));
  }

  @Override
  public List<String> write(Signal signal, Path file) {
    return EdfWriter.write(
        signal,
        file,
        file.toString().toLowerCase(Locale.ROOT).endsWith(".bdf")
            ? NumberType.INT24
            : NumberType.INT16);
  }

  private static Timeline timeline(Header header, Annotations annotations, int perRecord) {
    // In decimal, so that 25 samples in 0.1 s are exactly 250 Hz.
    double rate =
        BigDecimal.valueOf(perRecord)
            .divide(BigDecimal.valueOf(header.duration()), MathContext.DECIMAL64)
            .doubleValue();
    List<Annotations.Run> runs = annotations.runs();
    return new Timeline(
        rate,
        IntStream.range(0, runs.size())
            .mapToObj(
                i -> {
                  long end = i + 1 < runs.size() ? runs.get(i + 1).first() : header.records();
                  return new Segment(
                      runs.get(i).first() * perRecord,
                      (end - runs.get(i).first()) * perRecord,
                      runs.get(i).start(),
                      rate);
                })
            .toList());
  }

  private static Channel channel(Header header, Header.Lead lead) {
    if (header.isStatus(lead)) {
      return Channel.of(lead.label(), ChannelType.TRIGGER, "");
    }
    Channel channel = lead.unit().channel(lead.label());

    return channel.unit().isEmpty()
            && (lead.label().startsWith("EEG") || StandardPositions.of(lead.label()).isPresent())
        ? channel.withType(ChannelType.EEG)
        : channel;
  }
}
