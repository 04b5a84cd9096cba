package org.nasion.core.format;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nasion.core.Names;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * The 10-05 system (Oostenveld and Praamstra 2001), computed on the unit sphere of {@link
 * Position}.
 */
public final class StandardPositions {
  /** The system's step of 5% of a half circle. */
  private static final double STEP = Math.PI / 20;

  /** The contours from nasion to inion, as their inner electrodes are named. */
  private static final List<String> ROWS =
      List.of(
          "N", "NFp", "Fp", "AFp", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP",
          "P", "PPO", "PO", "POO", "O", "OI", "I");

  private static final List<String> LEFT =
      List.of("1h", "1", "3h", "3", "5h", "5", "7h", "7", "9h", "9");
  private static final List<String> RIGHT =
      List.of("2h", "2", "4h", "4", "6h", "6", "8h", "8", "10h", "10");
  private static final int STEPS_TO_RING = 8;

  /**
   * The mastoids are no part of the system; TP9 and TP10 lie nearest to them. Neuroscan's CB1 and
   * CB2 are placed as in MNE-Python.
   */
  private static final Map<String, String> ALIASES =
      Map.of("m1", "tp9", "m2", "tp10", "o9", "i1", "o10", "i2", "cb1", "poo7", "cb2", "poo8");

  private static final Map<String, Position> BY_NAME = computed();
  private static final Map<String, Position> BY_KEY =
      BY_NAME.entrySet().stream()
          .collect(
              Collectors.toMap(entry -> Names.channelKey(entry.getKey()), Map.Entry::getValue));

  private StandardPositions() {}

  /** The names of all the positions, from front to back. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** The position of a name in any case or old spelling, such as FP1, T3 or "EEG C3-REF". */
  public static Optional<Position> of(String name) {
    String key = Names.electrodeKey(name);
    return Optional.ofNullable(BY_KEY.get(ALIASES.getOrDefault(key, key)));
  }

  /** Gives each EEG channel that has no position the one that its name stands for, if any. */
  public static Channels attach(Channels channels) {
    return namesBanks(channels.names())
        ? channels
        : channels.change(
            channels.where(
                channel -> channel.type() == ChannelType.EEG && channel.position() == null),
            channel -> channel.withPosition(of(channel.name()).orElse(null)));
  }

  /** True of BioSemi's A1 to H32, among which C3 and F4 are sockets and not places. */
  static boolean namesBanks(Collection<String> names) {
    return names.stream()
            .filter(name -> Names.channelKey(name).matches("[cf](1[1-9]|[23]\\d)"))
            .count()
        > 2;
  }

  private static Map<String, Position> computed() {
    Map<String, Position> all = new LinkedHashMap<>();
    for (int row = 0; row < ROWS.size(); row++) {
      Position middle = new Position(0, Math.cos(row * STEP), Math.sin(row * STEP));
      all.put(ROWS.get(row) + "z", middle);
      int ring = Math.min(row, ROWS.size() - 1 - row);
      for (int step = 1; step <= (ring <= 2 ? 2 : LEFT.size()); step++) {
        String prefix = ROWS.get(row);
        Position right;
        if (ring <= 2) {
          right = onRing(ring, row == ring ? step : 20 - step);
        } else {
          right =
              step >= STEPS_TO_RING
                  ? onRing(LEFT.size() - step, row)
                  : onArc(middle, onRing(2, row), (double) step / STEPS_TO_RING);
          prefix = step >= STEPS_TO_RING - 1 ? prefix.replace('C', 'T') : prefix;
        }
        all.put(prefix + LEFT.get(step - 1), new Position(-right.x(), right.y(), right.z()));
        all.put(prefix + RIGHT.get(step - 1), right);
      }
    }
    return all;
  }

  /** So many steps above the equator, and so many from the nose towards the right ear. */
  private static Position onRing(int up, int round) {
    double across = Math.cos(up * STEP);
    return new Position(
        across * Math.sin(round * STEP), across * Math.cos(round * STEP), Math.sin(up * STEP));
  }

  /** A share of the way from the midline to the right end, on the circle through both ends. */
  private static Position onArc(Position middle, Position end, double share) {
    double drop = Math.hypot(end.y() - middle.y(), end.z() - middle.z());
    double radius = (end.x() * end.x() + drop * drop) / (2 * drop);
    double angle = share * Math.atan2(end.x(), radius - drop);
    double down = radius * (1 - Math.cos(angle)) / drop;
    return new Position(
        radius * Math.sin(angle),
        middle.y() + down * (end.y() - middle.y()),
        middle.z() + down * (end.z() - middle.z()));
  }
}
