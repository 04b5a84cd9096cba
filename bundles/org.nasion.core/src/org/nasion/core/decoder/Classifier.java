package org.nasion.core.decoder;

import org.nasion.core.data.Model;

/** A decoder that tells classes apart. The stage splits the trials, and scales the features. */
public interface Classifier<S extends Record> extends Decoder<S> {
  /** Learns from a training set. The model holds all that {@link #scores} needs. */
  Model fit(S settings, Observations training, Labels labels, Fitting fitting);

  /**
   * For each row, one score for each class. The largest wins, and of equal ones the first. A row's
   * scores depend on that row alone.
   */
  double[][] scores(Model model, Observations observations);
}
