package org.nasion.stage.statistics;

import java.util.List;
import org.nasion.core.provenance.Presumption;
import org.nasion.core.provenance.Presumptions;

/** What the tests presume. */
final class Presumed {
  static final List<Presumption> OF_SHAPE = List.of(Presumptions.DISTINCT_RECORDINGS);
  static final List<Presumption> OF_COMPARISON = List.of(Presumptions.DISTINCT_RECORDINGS);
  static final List<Presumption> OF_CLUSTERS = List.of(Presumptions.DISTINCT_RECORDINGS);
  static final List<Presumption> OF_FIXED_VALUE =
      List.of(Presumptions.DISTINCT_RECORDINGS, Presumptions.UNALIGNED);

  private Presumed() {}
}
