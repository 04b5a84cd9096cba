/** Checking and running a planned study, and writing its results. */
@NullMarked
package org.nasion.engine.run;

import org.jspecify.annotations.NullMarked;
