package org.nasion.core.decoder;

/**
 * A classifier that needs only the inner products of the rows. These add up over features, so that
 * a search over windows or subsets never touches the features twice.
 */
public interface GramClassifier<S extends Record> extends Classifier<S> {
  /** False if these settings need the features themselves. */
  default boolean takesGram(S settings) {
    return true;
  }

  /**
   * Learns from the training rows and scores the others, as {@code fit} and {@code scores} would.
   *
   * @param gram may be overwritten
   * @param labels of the training rows
   */
  double[][] fitAndScore(S settings, Gram gram, Labels labels);
}
