package org.nasion.core.data;

/**
 * The light path of an fNIRS channel.
 *
 * @param source counted from 1, as the detector is
 * @param wavelength in nm; NaN for a haemoglobin channel
 * @param sourceAt in m, as {@code detectorAt} is; z is 0 in a flat layout; NaN if unknown
 */
public record Optics(
    int source, int detector, double wavelength, Position sourceAt, Position detectorAt) {
  /** From source to detector, in m. */
  public double distance() {
    return sourceAt.distance(detectorAt);
  }

  /** The start of the channel's name, such as S2_D4. */
  public String pair() {
    return "S" + source + "_D" + detector;
  }
}
