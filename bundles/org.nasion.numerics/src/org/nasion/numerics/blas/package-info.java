/** The optional binding to OpenBLAS. */
@NullMarked
package org.nasion.numerics.blas;

import org.jspecify.annotations.NullMarked;
