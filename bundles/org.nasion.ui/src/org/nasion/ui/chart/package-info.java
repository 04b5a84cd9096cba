/** Curves on axes: the only package that knows which chart library draws them. */
@NullMarked
package org.nasion.ui.chart;

import org.jspecify.annotations.NullMarked;
