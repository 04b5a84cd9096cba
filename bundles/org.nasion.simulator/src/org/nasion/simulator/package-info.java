/** EEG and fNIRS with known truth. */
@NullMarked
package org.nasion.simulator;

import org.jspecify.annotations.NullMarked;
