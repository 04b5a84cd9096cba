package org.nasion.core.data;

/**
 * What has been done to a signal that later steps must know.
 *
 * @param reference such as "average" or "M1+M2"
 * @param lostRank EEG dimensions lost to referencing, interpolation and removed components
 * @param highpass the highest high-pass edge so far in Hz, or 0
 * @param lowpass the lowest low-pass edge so far in Hz, or infinity
 * @param lookAhead how many s of later signal can show in a sample, summed over the steps
 */
public record History(
    String reference, int lostRank, double highpass, double lowpass, double lookAhead) {
  public static final History AS_RECORDED =
      new History("as recorded", 0, 0, Double.POSITIVE_INFINITY, 0);

  public History withReference(String newReference) {
    return new History(newReference, lostRank, highpass, lowpass, lookAhead);
  }

  public History losingRank(int dimensions) {
    return new History(reference, lostRank + dimensions, highpass, lowpass, lookAhead);
  }

  /** After a filter with these edges, 0 and infinity standing for none. */
  public History filtered(double lowEdge, double highEdge, double secondsAhead) {
    return new History(
        reference,
        lostRank,
        Math.max(highpass, lowEdge),
        Math.min(lowpass, highEdge),
        lookAhead + secondsAhead);
  }

  public boolean isFiltered() {
    return highpass > 0 || Double.isFinite(lowpass);
  }
}
