/** GDF recordings. */
@NullMarked
package org.nasion.format.gdf;

import org.jspecify.annotations.NullMarked;
