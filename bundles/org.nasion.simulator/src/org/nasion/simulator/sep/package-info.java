/** Simulated somatosensory evoked potentials. */
@NullMarked
package org.nasion.simulator.sep;

import org.jspecify.annotations.NullMarked;
