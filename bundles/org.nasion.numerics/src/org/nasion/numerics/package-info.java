/** Filters, transforms, linear algebra and vector kernels. */
@NullMarked
package org.nasion.numerics;

import org.jspecify.annotations.NullMarked;
