/** Residue iteration decomposition. */
@NullMarked
package org.nasion.stage.ride;

import org.jspecify.annotations.NullMarked;
