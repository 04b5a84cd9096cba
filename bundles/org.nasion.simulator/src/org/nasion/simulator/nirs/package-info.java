/** A simulated patient who answers by thinking, seen through fNIRS and EEG. */
@NullMarked
package org.nasion.simulator.nirs;

import org.jspecify.annotations.NullMarked;
