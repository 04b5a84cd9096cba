/** The views that every perspective may show. */
@NullMarked
package org.nasion.ui.views;

import org.jspecify.annotations.NullMarked;
