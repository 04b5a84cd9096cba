/** Bad channels, interpolation and spatial filters. */
@NullMarked
package org.nasion.stage.channels;

import org.jspecify.annotations.NullMarked;
