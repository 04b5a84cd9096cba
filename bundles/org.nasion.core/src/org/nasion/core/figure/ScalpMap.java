package org.nasion.core.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * One value for each electrode, interpolated over the head as seen from above.
 *
 * @param values none to draw only the named electrodes
 * @param marked names of electrodes to stand out
 */
public record ScalpMap(
    String title,
    Axis value,
    List<String> names,
    List<Position> positions,
    double[] values,
    List<String> marked)
    implements Panel {
  public ScalpMap {
    names = List.copyOf(names);
    positions = List.copyOf(positions);
    marked = List.copyOf(marked);
  }

  /** From one value for each channel; channels without a position or a value are left out. */
  public static ScalpMap of(String title, Axis value, Channels channels, double[] values) {
    int[] drawn =
        Arrays.stream(channels.where(channel -> channel.position() != null))
            .filter(i -> Double.isFinite(values[i]))
            .toArray();
    Channels placed = channels.subset(drawn);
    List<Position> positions =
        placed.list().stream().map(channel -> Objects.requireNonNull(channel.position())).toList();
    return new ScalpMap(
        title,
        value,
        placed.names(),
        positions,
        Arrays.stream(drawn).mapToDouble(i -> values[i]).toArray(),
        List.of());
  }

  public ScalpMap marking(List<String> electrodes) {
    return new ScalpMap(title, value, names, positions, values, electrodes);
  }
}
