package org.nasion.core.data;

import org.jspecify.annotations.Nullable;

/**
 * One channel.
 *
 * @param unit empty if unknown
 * @param bad a bad channel keeps its samples, and is used only where it is named
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    boolean bad,
    @Nullable Position position,
    @Nullable Optics optics) {
  public static final String MICROVOLT = "µV";
  public static final String MICROMOLAR = "µM";

  public static Channel of(String name, ChannelType type, String unit) {
    return new Channel(name, type, unit, false, null, null);
  }

  /** A channel in µV whose type follows from its name. */
  public static Channel of(String name) {
    return of(name, ChannelType.guess(name, MICROVOLT), MICROVOLT);
  }

  public Channel withName(String newName) {
    return new Channel(newName, type, unit, bad, position, optics);
  }

  public Channel withType(ChannelType newType) {
    return new Channel(name, newType, unit, bad, position, optics);
  }

  public Channel withUnit(String newUnit) {
    return new Channel(name, type, newUnit, bad, position, optics);
  }

  public Channel withBad(boolean isBad) {
    return new Channel(name, type, unit, isBad, position, optics);
  }

  public Channel withPosition(@Nullable Position newPosition) {
    return new Channel(name, type, unit, bad, newPosition, optics);
  }

  public Channel withOptics(@Nullable Optics newOptics) {
    return new Channel(name, type, unit, bad, position, newOptics);
  }
}
