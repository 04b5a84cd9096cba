/** Figures, grids of panels and tables, for any view. */
@NullMarked
package org.nasion.ui.widgets;

import org.jspecify.annotations.NullMarked;
