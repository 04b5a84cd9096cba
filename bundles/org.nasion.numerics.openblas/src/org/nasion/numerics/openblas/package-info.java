/** Holds no code: the fragment brings the native libraries that its host loads. */
@NullMarked
package org.nasion.numerics.openblas;

import org.jspecify.annotations.NullMarked;
