package org.nasion.core.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * Electrode positions by name, in the frame of {@link Position}.
 *
 * @param notes what was inferred to bring them into that frame
 */
public record NamedPositions(Map<String, Position> positions, List<String> notes) {
  /**
   * Angles from Cz are this much smaller than where Fpz and T7 lie on the equator, as in EEGLAB.
   */
  private static final double FROM_LOW_RING = 0.8;

  /** No electrode is this many times as far from the origin as the median one. */
  private static final double STRAY = 3;

  private static final double SAME_CONVENTION = 0.05;
  private static final Pattern NASION = Pattern.compile("(fid)?nz|nas(ion)?");
  private static final Pattern LEFT_EAR = Pattern.compile("lpa|fidt9|left");
  private static final Pattern RIGHT_EAR = Pattern.compile("rpa|fidt10|right");

  public NamedPositions {
    positions = Collections.unmodifiableMap(new LinkedHashMap<>(positions));
    notes = List.copyOf(notes);
  }

  /**
   * From a file's points, in any unit and about any origin, with x to the right and y to the nose
   * unless their names show otherwise. A point at the origin, or one that is not finite, is no
   * position.
   */
  public static NamedPositions fitted(Map<String, Position> measured) {
    return fitted(measured, false);
  }

  /**
   * With {@code mayBeOurs}, points on the upper half of the unit sphere stay where they are unless
   * their names object.
   */
  static NamedPositions fitted(Map<String, Position> measured, boolean mayBeOurs) {
    Map<String, Position> points = new LinkedHashMap<>(measured);
    points.values().removeIf(point -> !(point.norm() > 0 && Double.isFinite(point.norm())));
    List<String> notes = new ArrayList<>();
    dropStrays(points, notes);
    double largest = points.values().stream().mapToDouble(Position::norm).max().orElse(1);
    boolean spherical = points.values().stream().allMatch(point -> point.norm() > 0.98 * largest);
    Position centre =
        spherical
            ? new Position(0, 0, 0)
            : Spheres.centre(
                points.keySet().stream()
                    .filter(name -> landmark(name).isEmpty())
                    .map(points::get)
                    .toList());
    points.replaceAll(
        (name, point) ->
            new Position(point.x() - centre.x(), point.y() - centre.y(), point.z() - centre.z()));
    points.values().removeIf(point -> !(point.norm() > 0));
    if (!spherical) {
      double radius = points.values().stream().mapToDouble(Position::norm).average().orElse(1);
      notes.add(
          "positions were projected onto the sphere that fits them, whose radius is "
              + Numbers.brief(radius)
              + (radius > 30 ? " mm" : radius > 3 ? " cm" : radius < 0.3 ? " m" : ""));
    }
    points.replaceAll((name, point) -> point.onUnitSphere());
    Map<String, Position> expected = new LinkedHashMap<>();
    boolean banks = StandardPositions.namesBanks(points.keySet());
    for (String name : points.keySet()) {
      landmark(name)
          .or(() -> banks ? Optional.empty() : StandardPositions.of(name))
          .ifPresent(standard -> expected.put(name, standard));
    }
    turnToMatch(points, expected, notes);
    double scale =
        polarScale(points, expected, mayBeOurs && spherical && Math.abs(largest - 1) < 0.02);
    points.replaceAll((name, point) -> Spheres.withPolarScaled(point, scale));
    points
        .keySet()
        .removeIf(name -> landmark(name).isPresent() && StandardPositions.of(name).isEmpty());
    return new NamedPositions(points, notes);
  }

  /** The point that BESA's and BrainVision's angles in degrees stand for, ready to be fitted. */
  public static Position ofAngles(double theta, double phi) {
    double across = Math.sin(Math.toRadians(theta));
    return new Position(
        across * Math.cos(Math.toRadians(phi)),
        across * Math.sin(Math.toRadians(phi)),
        Math.cos(Math.toRadians(theta)));
  }

  /** A position for programs whose equator runs through Fpz, T8, Oz and T7. */
  public static Position withLowRing(Position position) {
    return Spheres.withPolarScaled(position, 1 / FROM_LOW_RING);
  }

  /** The position of a name, whatever its case, padding or old spelling. */
  public Optional<Position> find(String name) {
    String key = Names.channelKey(name);
    return Optional.ofNullable(positions.get(name))
        .or(
            () ->
                positions.entrySet().stream()
                    .filter(entry -> Names.channelKey(entry.getKey()).equals(key))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  /** Gives each channel that is named here its position; the others keep theirs. */
  public Channels attachTo(Channels channels) {
    return new Channels(
        channels.list().stream()
            .map(channel -> find(channel.name()).map(channel::withPosition).orElse(channel))
            .toList());
  }

  /** One mistyped point would move the fitted sphere, and with it all the others. */
  private static void dropStrays(Map<String, Position> points, List<String> notes) {
    double[] norms = points.values().stream().mapToDouble(Position::norm).sorted().toArray();
    List<String> strays =
        points.entrySet().stream()
            .filter(point -> point.getValue().norm() > STRAY * norms[norms.length / 2])
            .map(Map.Entry::getKey)
            .toList();
    if (!strays.isEmpty()) {
      strays.forEach(points::remove);
      notes.add(
          "these positions lie far outside the head, and were left out: " + Names.list(strays));
    }
  }

  private static Optional<Position> landmark(String name) {
    String key = Names.channelKey(name);
    if (NASION.matcher(key).matches()) {
      return Optional.of(new Position(0, 1, 0));
    }
    return LEFT_EAR.matcher(key).matches()
        ? Optional.of(new Position(-1, 0, 0))
        : RIGHT_EAR.matcher(key).matches() ? Optional.of(new Position(1, 0, 0)) : Optional.empty();
  }

  /** Swaps or mirrors the level axes where the known names leave no doubt that the file does. */
  private static void turnToMatch(
      Map<String, Position> points, Map<String, Position> expected, List<String> notes) {
    int best = 0;
    double[] misfits = new double[8];
    for (int turn = 0; turn < misfits.length; turn++) {
      for (Map.Entry<String, Position> known : expected.entrySet()) {
        misfits[turn] +=
            turned(Objects.requireNonNull(points.get(known.getKey())), turn)
                    .distance(known.getValue())
                / expected.size();
      }
      best = misfits[turn] < misfits[best] - 1e-3 ? turn : best;
    }
    int chosen = expected.size() >= 3 && misfits[best] < 0.6 * misfits[0] ? best : 0;
    if (chosen != 0) {
      points.replaceAll((name, point) -> turned(point, chosen));
      notes.add(
          "the axes of the positions were "
              + (Integer.bitCount(chosen) % 2 == 0 ? "turned" : "mirrored")
              + " so that the electrodes lie where their names say: odd numbers on the left, F in front");
    } else if (expected.size() >= 3 && misfits[0] > 0.7) {
      notes.add(
          "the positions lie far from where the electrodes' names say; look at them before trusting a scalp map");
    }
  }

  private static Position turned(Position point, int turn) {
    double x = (turn & 4) == 0 ? point.x() : point.y();
    double y = (turn & 4) == 0 ? point.y() : point.x();
    return new Position((turn & 1) == 0 ? x : -x, (turn & 2) == 0 ? y : -y, point.z());
  }

  /** How angles from Cz must shrink for the equator to run through the nasion and the ears. */
  private static double polarScale(
      Map<String, Position> points, Map<String, Position> expected, boolean onUnitSphere) {
    double products = 0;
    double squares = 0;
    for (Map.Entry<String, Position> known : expected.entrySet()) {
      double angle = Spheres.polar(Objects.requireNonNull(points.get(known.getKey())));
      products += angle * Spheres.polar(known.getValue());
      squares += angle * angle;
    }
    if (squares < 0.3) {
      return onUnitSphere && points.values().stream().allMatch(point -> point.z() > -0.001)
          ? 1
          : FROM_LOW_RING;
    }
    double scale = Math.clamp(products / squares, 0.6, 1.1);
    return Math.abs(scale - 1) < SAME_CONVENTION
        ? 1
        : Math.abs(scale - FROM_LOW_RING) < SAME_CONVENTION ? FROM_LOW_RING : scale;
  }
}
