/** Recordings as text tables. */
@NullMarked
package org.nasion.format.text;

import org.jspecify.annotations.NullMarked;
