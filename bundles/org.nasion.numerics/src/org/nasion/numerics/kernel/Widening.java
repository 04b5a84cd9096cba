package org.nasion.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of kernels that store floats and compute in doubles. */
public final class Widening {
  public static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;

  /** As many floats as {@link #WIDE} has doubles. */
  public static final VectorSpecies<Float> NARROW =
      VectorSpecies.of(float.class, VectorShape.forBitSize(WIDE.vectorBitSize() / 2));

  public static final int LANES = WIDE.length();

  private Widening() {}
}
