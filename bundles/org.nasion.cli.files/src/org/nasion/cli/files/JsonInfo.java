package org.nasion.cli.files;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Segment;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Dataset;
import org.nasion.core.format.NamedPositions;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/**
 * What {@code info} found, for programs. It is plain ASCII, and a value that does not exist is
 * null.
 */
final class JsonInfo {
  private final StringWriter text = new StringWriter();
  private final JsonGenerator out =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build()
          .createGenerator(ObjectWriteContext.empty(), text)
          .writeStartObject();

  private JsonInfo() {}

  static String of(String format, Recording recording, boolean stats) {
    JsonInfo json = new JsonInfo();
    json.out.writeStringProperty("format", format);
    json.objects(
        "streams",
        recording.streams(),
        stream -> json.stream(stream, recording.epochStart(), stats));
    json.objects(
        "events",
        recording.events(),
        event -> {
          json.number("time_s", event.time());
          json.out.writeStringProperty("label", event.label());
          json.number("duration_s", event.duration());
          json.factors("attributes", event.attributes());
        });
    json.out.writeArrayPropertyStart("boundaries_s");
    (recording.streams().isEmpty() ? List.<Double>of() : recording.stream().timeline().boundaries())
        .forEach(json::number);
    json.out.writeEndArray();
    json.objects(
        "bad_stretches",
        recording.badStretches(),
        bad -> {
          json.number("start_s", bad.window().start());
          json.number("end_s", bad.window().end());
          json.out.writeStringProperty("why", bad.why());
        });
    recording
        .attachment("ica")
        .ifPresent(
            ica -> json.out.writeNumberProperty("ica_components", ica.matrix("unmixing").length));
    return json.finish(recording.notes());
  }

  static String of(NamedPositions located) {
    JsonInfo json = new JsonInfo();
    json.objects(
        "electrodes",
        located.positions().entrySet(),
        electrode -> {
          json.out.writeStringProperty("name", electrode.getKey());
          json.position(electrode.getValue());
        });
    return json.finish(located.notes());
  }

  static String of(Path folder, List<Dataset.Entry> entries) {
    JsonInfo json = new JsonInfo();
    json.objects(
        "recordings",
        entries,
        entry -> {
          json.out
              .writeStringProperty(
                  "file", folder.relativize(entry.file()).toString().replace('\\', '/'))
              .writeStringProperty("device", entry.device());
          json.factors("factors", entry.factors().with(entry.facts()));
        });
    return json.finish(List.of());
  }

  private void stream(SignalStream stream, OptionalDouble epochStart, boolean stats) {
    List<Segment> segments = stream.timeline().segments();
    out.writeStringProperty("name", stream.name());
    number("rate_hz", stream.rate());
    number("start_s", stream.timeline().extent().start());
    out.writeNumberProperty(
        "samples",
        epochStart.isPresent() && !segments.isEmpty()
            ? segments.getFirst().count()
            : stream.length());
    epochStart.ifPresent(
        start -> {
          out.writeNumberProperty("epochs", segments.size());
          number("epoch_start_s", start);
        });
    List<Statistics> statistics = stats ? Statistics.of(stream) : List.of();
    objects(
        "channels",
        IntStream.range(0, stream.channels().size()).boxed().toList(),
        index -> {
          channel(stream.channels().get(index));
          if (stats) {
            Statistics found = statistics.get(index);
            number("first", found.first());
            number("mean", found.mean());
            number("sd", found.sd());
            number("min", found.min());
            number("max", found.max());
            out.writeNumberProperty("missing", found.missing());
          }
        });
  }

  private void channel(Channel channel) {
    out.writeStringProperty("name", channel.name())
        .writeStringProperty("type", channel.type().toString())
        .writeStringProperty("unit", channel.unit().replace('µ', 'u'))
        .writeBooleanProperty("bad", channel.bad());
    Optional.ofNullable(channel.position()).ifPresent(this::position);
    Optional.ofNullable(channel.optics())
        .ifPresent(optics -> number("distance_mm", 1000 * optics.distance()));
  }

  private void position(Position position) {
    out.writeArrayPropertyStart("position");
    DoubleStream.of(position.x(), position.y(), position.z())
        .forEach(value -> number(Math.rint(value * 1e6) / 1e6));
    out.writeEndArray();
  }

  private <T> void objects(String name, Collection<T> items, Consumer<T> fields) {
    out.writeArrayPropertyStart(name);
    for (T item : items) {
      out.writeStartObject();
      fields.accept(item);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void factors(String name, Factors factors) {
    if (!factors.names().isEmpty()) {
      out.writeObjectPropertyStart(name);
      factors.levels().forEach(out::writeStringProperty);
      out.writeEndObject();
    }
  }

  private void number(String name, double value) {
    out.writeName(name);
    number(value);
  }

  private void number(double value) {
    out.writeRawValue(Double.isFinite(value) ? Numbers.full(value) : "null");
  }

  private String finish(List<String> notes) {
    out.writeArrayPropertyStart("notes");
    notes.forEach(out::writeString);
    out.writeEndArray().writeEndObject().close();
    return text + "\n";
  }
}
