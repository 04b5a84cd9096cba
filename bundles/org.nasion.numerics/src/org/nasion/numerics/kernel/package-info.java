/** Vector kernels on floats that lie by samples, with the channels of one instant side by side. */
@NullMarked
package org.nasion.numerics.kernel;

import org.jspecify.annotations.NullMarked;
