package org.nasion.format.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nasion.core.Names;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.History;
import org.nasion.core.data.Position;
import org.nasion.core.data.Signal;
import org.nasion.core.format.Export;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;
import org.nasion.format.fif.Codes.Types;

/** Writes the description of a signal: channels, positions, bad channels, rate and filters. */
final class InfoWriter {
  /** The left ear, the nasion and the right ear, which fix MNE-Python's head frame. */
  private static final List<Position> LANDMARKS =
      List.of(new Position(-1, 0, 0), new Position(0, 1, 0), new Position(1, 0, 0));

  private final Signal signal;
  private final Channels channels;
  private final List<Lead> leads = new ArrayList<>();

  InfoWriter(Signal signal, List<String> notes) {
    this.signal = signal;
    channels = signal.channels();
    Set<String> taken = new HashSet<>(channels.names());
    for (String name : channels.names()) {
      // The full name of one that does not fit follows in a block of its own.
      String brief = name;
      if (!name.matches("[ -~]{1," + Lead.NAME_BYTES + "}")) {
        int number = leads.size();
        do {
          brief = name.replaceAll("[^ -~]", "_").replaceFirst("(.{8}).*", "$1") + "-" + ++number;
        } while (!taken.add(brief));
      }
      leads.add(Lead.of(channels.get(leads.size()), brief));
    }
    List<String> unitless =
        IntStream.range(0, leads.size())
            .filter(
                i ->
                    channels.get(i).type() != ChannelType.TRIGGER
                        && !channels.get(i).type().isOptical())
            .filter(i -> !leads.get(i).unitName().equals(channels.get(i).unit()))
            .mapToObj(i -> channels.get(i).name() + " (" + channels.get(i).unit() + ")")
            .toList();
    if (!unitless.isEmpty()) {
      notes.add(
          "FIF has no name for the units of these channels, whose values are written as they are: "
              + Names.list(unitless));
    }
  }

  void write(TagWriter out) throws IOException {
    History history = signal.history();
    out.start(Blocks.INFO);
    points(out);
    int[] bad = IntStream.range(0, leads.size()).filter(i -> channels.get(i).bad()).toArray();
    if (bad.length > 0) {
      out.start(Blocks.BAD_CHANNELS);
      out.names(Tags.CHANNEL_NAMES, IntStream.of(bad).mapToObj(i -> leads.get(i).name()).toList());
      out.end(Blocks.BAD_CHANNELS);
    }
    out.ints(Tags.CHANNEL_COUNT, leads.size());
    out.exact(Tags.RATE, signal.rate());
    out.rounded(Tags.LOWPASS, Math.min(history.lowpass(), signal.rate() / 2));
    out.rounded(Tags.HIGHPASS, history.highpass());
    if (!history.reference().equals(History.AS_RECORDED.reference())) {
      out.ints(Tags.OWN_REFERENCE, 1);
    }
    for (int i = 0; i < leads.size(); i++) {
      out.bytes(Tags.CHANNEL, Types.CHANNEL, leads.get(i).bytes(i + 1));
    }
    if (!leads.stream().map(Lead::name).toList().equals(channels.names())) {
      for (String name : channels.names()) {
        out.start(Blocks.CHANNEL);
        out.text(Tags.LONG_CHANNEL_NAME, name);
        out.end(Blocks.CHANNEL);
      }
    }
    out.end(Blocks.INFO);
  }

  private void points(TagWriter out) throws IOException {
    int[] placed =
        channels.where(channel -> channel.type() == ChannelType.EEG && channel.position() != null);
    if (placed.length == 0) {
      return;
    }
    out.start(Blocks.POINTS);
    for (int i = 0; i < LANDMARKS.size(); i++) {
      point(out, Codes.LANDMARK, i + 1, LANDMARKS.get(i).scaled(Export.HEAD_RADIUS));
    }
    for (int i = 0; i < placed.length; i++) {
      point(out, Codes.ELECTRODE, i + 1, leads.get(placed[i]).point(0));
    }
    out.end(Blocks.POINTS);
  }

  private static void point(TagWriter out, int kind, int number, Position at) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(20).putInt(kind).putInt(number);
    bytes.putFloat((float) at.x()).putFloat((float) at.y()).putFloat((float) at.z());
    out.bytes(Tags.POINT, Types.POINT, bytes.array());
  }
}
