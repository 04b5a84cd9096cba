package org.nasion.stage.basic.channels;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Signal;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.stage.Context;

/** Swaps the samples of the two hemispheres. */
final class Mirror {
  private static final Pattern LATERAL = Pattern.compile("(\\p{Alpha}+)(\\d{1,2})(h?)");

  /** On the unit sphere; half the spacing of a net of 256 electrodes. */
  private static final double NEAR = 0.09;

  private Mirror() {}

  static Signal of(Signal signal, Context context) {
    Channels channels = signal.channels();
    int[] partners = IntStream.range(0, channels.size()).map(i -> partner(channels, i)).toArray();
    int[] sources =
        IntStream.range(0, partners.length)
            .map(i -> partners[i] >= 0 && partners[partners[i]] == i ? partners[i] : i)
            .toArray();
    int[] alone =
        IntStream.range(0, partners.length).filter(i -> sources[i] != partners[i]).toArray();
    if (IntStream.range(0, sources.length).allMatch(i -> sources[i] == i)) {
      throw InputException.inSetting(
          "mirror",
          "no EEG channel has a partner on the other side among "
              + Names.list(channels.names())
              + "; give them standard names or positions first");
    } else if (alone.length > 0) {
      context.warn(
          "marked bad, for want of a partner on the other side: "
              + Names.list(channels.subset(alone).names()));
    }
    Channels mirrored =
        new Channels(
            IntStream.range(0, sources.length)
                .mapToObj(i -> channels.get(i).withBad(channels.get(sources[i]).bad()))
                .toList());
    return signal
        .pickChannels(sources)
        .withChannels(mirrored.change(alone, channel -> channel.withBad(true)));
  }

  /** Itself on the midline and outside the EEG; -1 if there is none. */
  private static int partner(Channels channels, int index) {
    Channel channel = channels.get(index);
    Matcher name = LATERAL.matcher(Names.channelKey(channel.name()));
    Position position = channel.position();
    if (channel.type() != ChannelType.EEG) {
      return index;
    } else if (position == null) {
      return -1;
    } else if (name.matches()
        && StandardPositions.of(channel.name())
            .filter(standard -> standard.distance(position) < 4 * NEAR)
            .isPresent()) {
      int number = Integer.parseInt(name.group(2));
      return channels
          .find(name.group(1) + (number % 2 == 1 ? number + 1 : number - 1) + name.group(3))
          .orElse(-1);
    }
    Position image = new Position(-position.x(), position.y(), position.z());
    ToDoubleFunction<Integer> distance =
        i ->
            Optional.ofNullable(channels.get(i).position())
                .map(image::distance)
                .orElse(Double.POSITIVE_INFINITY);
    return IntStream.range(0, channels.size())
        .boxed()
        .min(Comparator.comparingDouble(distance))
        .filter(i -> distance.applyAsDouble(i) < 2 * NEAR)
        .orElse(-1);
  }
}
