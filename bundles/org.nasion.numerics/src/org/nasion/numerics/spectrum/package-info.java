/** Fourier transforms, tapers and power spectra. */
@NullMarked
package org.nasion.numerics.spectrum;

import org.jspecify.annotations.NullMarked;
