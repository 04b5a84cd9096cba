package org.nasion.stage.ica.solve;

/**
 * What a solver found.
 *
 * @param weights takes whitened samples to sources
 * @param residual what the solver compares with its tolerance
 */
public record Solution(double[][] weights, int iterations, double residual, boolean converged) {}
