package org.nasion.core.provenance;

import org.nasion.core.data.Factors;

/**
 * What one average rests on, and so whatever was measured from it.
 *
 * @param wave the average's factors
 * @param trials in it; in a grand average, the people
 * @param noise the root mean square of its standard error over the good brain channels; NaN if
 *     unknown
 */
public record Support(Factors wave, int trials, double noise) {}
