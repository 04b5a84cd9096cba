package org.nasion.simulator.nirs;

import java.util.ArrayList;
import java.util.List;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;

/**
 * Eight sources and eight detectors in two patches, with the twenty pairs of Corniani 2018, 3 cm
 * apart.
 */
final class Probe {
  static final double DISTANCE_CM = 3;
  static final int[] WAVELENGTHS = {760, 850};

  private static final int[][] PAIRS = {
    {1, 1}, {1, 2}, {1, 3}, {2, 1}, {2, 3}, {2, 4}, {3, 2}, {3, 3}, {4, 3}, {4, 4}
  };
  private static final int[][] SOURCES = {{-1, 0}, {0, 1}, {0, -1}, {1, 0}};
  private static final int[][] DETECTORS = {{-1, 1}, {-1, -1}, {0, 0}, {1, 1}};

  private Probe() {}

  /** Pair by pair, with the wavelengths of each side by side. */
  static Channels channels() {
    List<Channel> channels = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      for (int[] pair : PAIRS) {
        for (int wavelength : WAVELENGTHS) {
          Optics optics =
              new Optics(
                  pair[0] + 4 * side,
                  pair[1] + 4 * side,
                  wavelength,
                  place(SOURCES[pair[0] - 1], side),
                  place(DETECTORS[pair[1] - 1], side));
          channels.add(
              Channel.of(optics.pair() + " " + wavelength, ChannelType.LIGHT, "")
                  .withOptics(optics));
        }
      }
    }
    return new Channels(channels);
  }

  private static Position place(int[] cell, int side) {
    return new Position((cell[0] - 2) * (1 - 2 * side), cell[1], 0).scaled(DISTANCE_CM / 100);
  }
}
