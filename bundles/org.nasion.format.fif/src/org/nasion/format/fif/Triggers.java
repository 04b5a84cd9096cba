package org.nasion.format.fif;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.nasion.core.data.Block;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.TimeAxis;

/** The events of one trigger channel: each change to a code other than zero. */
final class Triggers {
  /** The channels in which Neuromag's devices sum their single lines, the newer first. */
  private static final List<String> SUMS = List.of("STI101", "STI 014");

  /** A gain that a float cannot hold exactly leaves a code this far from a whole number. */
  private static final double ROUNDING = 1e-3;

  private final SignalStream stream;
  private final int channel;
  private final String name;
  private final List<Event> events = new ArrayList<>();
  private long before;
  private boolean holdsCodes = true;

  private Triggers(SignalStream stream, int channel) {
    this.stream = stream;
    this.channel = channel;
    name = stream.channels().get(channel).name();
  }

  /** Those that the annotations do not hold already. Of several channels, labels bear the name. */
  static List<Event> of(SignalStream stream, List<Event> annotated, List<String> notes) {
    List<Triggers> lines = new ArrayList<>();
    for (int channel : chosen(stream.channels())) {
      lines.add(new Triggers(stream, channel));
    }
    if (!lines.isEmpty()) {
      stream.scan((start, block) -> lines.forEach(line -> line.visit(start, block)));
    }
    lines.stream()
        .filter(line -> !line.holdsCodes)
        .forEach(
            line ->
                notes.add(line.name + " gives no events, since its values are not whole numbers"));
    lines.removeIf(line -> line.events.isEmpty());
    Set<String> known =
        annotated.stream().map(event -> key(event, stream)).collect(Collectors.toSet());
    return lines.stream()
        .flatMap(
            line ->
                line.events.stream()
                    .filter(event -> !known.contains(key(event, stream)))
                    .map(
                        event ->
                            lines.size() == 1
                                ? event
                                : event.withLabel(line.name + "/" + event.label())))
        .filter(event -> !known.contains(key(event, stream)))
        .toList();
  }

  private static int[] chosen(Channels channels) {
    for (String sum : SUMS) {
      int[] found =
          channels.where(
              channel -> channel.type() == ChannelType.TRIGGER && channel.name().equals(sum));
      if (found.length > 0) {
        return found;
      }
    }
    return channels.where(channel -> channel.type() == ChannelType.TRIGGER);
  }

  private static String key(Event event, SignalStream stream) {
    return TimeAxis.nearest(event.time(), stream.rate()) + " " + event.label();
  }

  private void visit(long start, Block block) {
    for (int i = 0; holdsCodes && i < block.length(); i++) {
      double value = block.get(channel, i);
      long code = Math.round(value);
      if (Math.abs(value - code) > ROUNDING) {
        holdsCodes = false;
        events.clear();
        return;
      }
      // Neuromag's highest line comes out as a sign, and BioSemi keeps its state above 16 bits.
      code = code < 0 || name.equals("Status") ? code & 0xffff : code;
      if (code != before && code != 0 && start + i > 0) {
        events.add(Event.of(stream.timeline().timeOf(start + i), Long.toString(code)));
      }
      before = code;
    }
  }
}
