/** Figures as data, which the report and the workbench each draw. NaN leaves a gap. */
@NullMarked
package org.nasion.core.figure;

import org.jspecify.annotations.NullMarked;
