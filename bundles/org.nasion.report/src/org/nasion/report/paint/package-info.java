/** Lays figures out and draws them on any {@link org.nasion.report.paint.Canvas}. */
@NullMarked
package org.nasion.report.paint;

import org.jspecify.annotations.NullMarked;
