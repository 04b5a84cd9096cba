package org.nasion.stage.statistics;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.TimeLocked;
import org.nasion.methods.statistics.Neighbours;

/**
 * The channels and samples that a cluster test searches.
 *
 * @param channels those that were picked
 * @param times of the searched samples
 */
record ClusterSpace(
    Channels channels, TimeAxis times, int[] picked, TimeAxis.Range range, int[][] neighbours) {
  static ClusterSpace of(ClusterTest.Settings settings, TimeLocked input) {
    int[] picked = input.channels().pick(settings.channels());
    TimeAxis.Range range =
        input
            .times()
            .range(Objects.requireNonNullElse(settings.window(), input.times().window()), "window");
    Channels channels = input.channels().subset(picked);
    int[] placed = channels.where(channel -> place(channel).isPresent());
    int[][] among =
        Neighbours.of(
            channels.list().stream().flatMap(channel -> place(channel).stream()).toList(),
            settings.reach());
    int[][] neighbours = new int[picked.length][0];
    for (int i = 0; i < placed.length; i++) {
      ChannelType type = channels.get(placed[i]).type();
      neighbours[placed[i]] =
          Arrays.stream(among[i])
              .map(k -> placed[k])
              .filter(other -> channels.get(other).type() == type)
              .toArray();
    }
    return new ClusterSpace(
        channels,
        new TimeAxis(input.rate(), input.times().first() + range.start(), range.length()),
        picked,
        range,
        neighbours);
  }

  private static Optional<Position> place(Channel channel) {
    return Optional.ofNullable(channel.position());
  }

  float[] cut(Block block) {
    return block.slice(range.start(), range.length()).pick(picked).values();
  }
}
