/** Readiness potentials. */
@NullMarked
package org.nasion.stage.readiness;

import org.jspecify.annotations.NullMarked;
