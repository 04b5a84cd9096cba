/** Filters applied to recordings, epochs and averages. */
@NullMarked
package org.nasion.methods.filter;

import org.jspecify.annotations.NullMarked;
