/**
 * The averaged curves that the readiness stages measure, and the same curves from redrawn trials.
 */
@NullMarked
package org.nasion.stage.readiness.curves;

import org.jspecify.annotations.NullMarked;
