/** The signal browser: stacked channels of any length, on which decisions are made by eye. */
@NullMarked
package org.nasion.ui.browser;

import org.jspecify.annotations.NullMarked;
