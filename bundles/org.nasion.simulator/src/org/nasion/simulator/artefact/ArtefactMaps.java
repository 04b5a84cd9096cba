package org.nasion.simulator.artefact;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.nasion.core.Names;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;

/**
 * How each channel sees the eyes and the heart. The eyes are two dipoles. An EOG channel without a
 * position is placed by its name: VEOG and HEOG are bipolar, and EOGL, EOGR, EOGU and EOGD lie left
 * of, right of, above and below the eyes.
 */
public final class ArtefactMaps {
  private static final Position FP1 = new Position(-0.294, 0.905, 0.309);
  private static final Position LEFT = new Position(-0.72, 0.68, -0.15);
  private static final Position RIGHT = new Position(0.72, 0.68, -0.15);
  private static final Position ABOVE = new Position(0.35, 0.91, 0.22);
  private static final Position BELOW = new Position(0.35, 0.8, -0.55);

  /** The scalp sees this share of what an ECG lead does. */
  private static final double HEART_ON_SCALP = 0.02;

  private ArtefactMaps() {}

  /** A blink, with 1 at the place of Fp1. */
  public static double[] blink(Channels channels) {
    ToDoubleFunction<Position> field = eyes(0.86, -0.08, new Position(0, 0.5, 1));
    return seen(channels, field, field.applyAsDouble(FP1));
  }

  /** A look to the right, with 1 in the bipolar horizontal EOG. */
  public static double[] horizontal(Channels channels) {
    ToDoubleFunction<Position> field = eyes(0.75, -0.15, new Position(1, 0, 0));
    return seen(channels, field, field.applyAsDouble(RIGHT) - field.applyAsDouble(LEFT));
  }

  /** A look upward, with 1 in the bipolar vertical EOG. */
  public static double[] vertical(Channels channels) {
    ToDoubleFunction<Position> field = eyes(0.75, -0.15, new Position(0, 0, 1));
    return seen(channels, field, field.applyAsDouble(ABOVE) - field.applyAsDouble(BELOW));
  }

  /** A heartbeat, with 1 in ECG channels and a far field that slopes across the scalp. */
  public static double[] heart(Channels channels) {
    Position axis = new Position(-0.8, -0.55, -0.2);
    return channels.list().stream()
        .mapToDouble(
            channel -> {
              Position place = channel.position();
              return channel.type() == ChannelType.ECG
                  ? 1
                  : place == null ? 0 : HEART_ON_SCALP * place.dot(axis);
            })
        .toArray();
  }

  private static ToDoubleFunction<Position> eyes(double forward, double height, Position moment) {
    return place ->
        DoubleStream.of(-0.35, 0.35)
            .map(
                side -> {
                  Position eye = new Position(side, forward, height);
                  return (place.dot(moment) - eye.dot(moment)) / Math.pow(place.distance(eye), 3);
                })
            .sum();
  }

  private static double[] seen(Channels channels, ToDoubleFunction<Position> field, double unit) {
    return channels.list().stream()
        .mapToDouble(channel -> potential(channel, field) / unit)
        .toArray();
  }

  private static double potential(Channel channel, ToDoubleFunction<Position> field) {
    Position place = channel.position();
    if (place != null) {
      return field.applyAsDouble(place);
    } else if (channel.type() != ChannelType.EOG) {
      return 0;
    }
    String hint = Names.channelKey(channel.name()).replaceAll("eog|[^a-z]", "");
    return switch (hint.isEmpty() ? 'v' : hint.charAt(0)) {
      case 'h' -> field.applyAsDouble(RIGHT) - field.applyAsDouble(LEFT);
      case 'l' -> field.applyAsDouble(LEFT);
      case 'r' -> field.applyAsDouble(RIGHT);
      case 'u' -> field.applyAsDouble(ABOVE);
      case 'd' -> field.applyAsDouble(BELOW);
      default -> field.applyAsDouble(ABOVE) - field.applyAsDouble(BELOW);
    };
  }
}
