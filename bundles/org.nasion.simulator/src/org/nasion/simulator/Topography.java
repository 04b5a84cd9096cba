package org.nasion.simulator;

import java.util.stream.IntStream;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.format.StandardPositions;

/** How strongly each channel sees a source: one weight for each channel. */
public final class Topography {
  private Topography() {}

  /**
   * A weight of 1 at an electrode's standard place, which need not be in the montage, falling off
   * as a Gaussian. Channels without a position get 0.
   *
   * @param width the Gaussian's standard deviation in head radii; Cz and C3 are about 0.6 apart
   */
  public static double[] around(Channels channels, String electrode, double width) {
    return around(
        channels,
        StandardPositions.of(electrode)
            .orElseThrow(
                () -> new IllegalArgumentException(electrode + " has no standard position")),
        width);
  }

  /** Likewise around any point of the unit sphere. */
  public static double[] around(Channels channels, Position centre, double width) {
    return channels.list().stream()
        .map(Channel::position)
        .mapToDouble(
            place ->
                place == null ? 0 : Math.exp(-0.5 * Math.pow(place.distance(centre) / width, 2)))
        .toArray();
  }

  /** A weight of 1 in the named channels, and 0 elsewhere. */
  public static double[] only(Channels channels, String... names) {
    double[] weights = new double[channels.size()];
    for (String name : names) {
      weights[channels.indexOf(name)] = 1;
    }
    return weights;
  }

  /**
   * The first weights plus a multiple of the second; a multiple of -1 makes a dipole's two lobes.
   */
  public static double[] plus(double[] first, double multiple, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(i -> first[i] + multiple * second[i])
        .toArray();
  }
}
