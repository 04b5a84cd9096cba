/** Somatosensory evoked potentials. */
@NullMarked
package org.nasion.stage.sep;

import org.jspecify.annotations.NullMarked;
