/** Power spectra. */
@NullMarked
package org.nasion.stage.spectrum;

import org.jspecify.annotations.NullMarked;
