/** The Clean perspective. */
@NullMarked
package org.nasion.ui.clean;

import org.jspecify.annotations.NullMarked;
