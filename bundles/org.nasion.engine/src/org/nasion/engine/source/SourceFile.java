package org.nasion.engine.source;

import java.util.Optional;
import org.nasion.core.data.Factors;
import org.nasion.core.extension.Extension;
import org.nasion.core.format.Dataset;

/**
 * One file of a study.
 *
 * @param source its path from the data folder, with forward slashes
 * @param device empty where the study has only one
 * @param factors those that tell files apart
 * @param facts further factors, from the participants' table
 * @param dataset the format that listed it, with its entry there
 */
public record SourceFile(
    String source, String device, Factors factors, Factors facts, Optional<Listed> dataset) {
  /** A file's place in a dataset. */
  public record Listed(Extension format, Dataset.Entry entry) {}

  public Factors all() {
    return factors.with(facts);
  }

  SourceFile withFacts(Factors more) {
    return new SourceFile(source, device, factors, facts.with(more), dataset);
  }
}
