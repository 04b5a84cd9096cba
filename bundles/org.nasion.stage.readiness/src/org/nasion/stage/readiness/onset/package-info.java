/** Finds the early and late onsets of one averaged curve. */
@NullMarked
package org.nasion.stage.readiness.onset;

import org.jspecify.annotations.NullMarked;
