package org.nasion.core.decoder;

import org.nasion.core.data.Model;

/** A decoder that follows continuous outputs, such as the path of an arm, sample by sample. */
public interface Regressor<S extends Record> extends Decoder<S> {
  /** How many samples before the present one each row should hold. */
  int lags(S settings);

  /** Learns from a training set. The model holds all that {@link #predict} needs. */
  Model fit(S settings, Observations training, Targets targets, Fitting fitting);

  /**
   * For each row, a value for each output, which may depend on the earlier rows of its trial but on
   * no other row.
   */
  double[][] predict(Model model, Observations observations);
}
