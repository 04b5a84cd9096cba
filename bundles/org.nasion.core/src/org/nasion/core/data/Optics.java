package org.nasion.core.data;

import java.util.List;

/**
 * The light path of an fNIRS channel.
 *
 * @param source counted from 1, as the detector is
 * @param wavelength in nm; NaN for a haemoglobin channel
 * @param sourceAt in m, as {@code detectorAt} is; z is 0 in a flat layout; NaN if unknown
 * @param derivedFrom for a haemoglobin channel, the wavelengths of its light in nm, if known
 */
public record Optics(
    int source,
    int detector,
    double wavelength,
    Position sourceAt,
    Position detectorAt,
    List<Double> derivedFrom) {
  public Optics {
    derivedFrom = List.copyOf(derivedFrom);
  }

  /** With no wavelengths but its own. */
  public Optics(
      int source, int detector, double wavelength, Position sourceAt, Position detectorAt) {
    this(source, detector, wavelength, sourceAt, detectorAt, List.of());
  }

  /** From source to detector, in m. */
  public double distance() {
    return sourceAt.distance(detectorAt);
  }

  /** The start of the channel's name, such as S2_D4. */
  public String pair() {
    return "S" + source + "_D" + detector;
  }
}
