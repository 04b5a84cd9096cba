/** Curry recordings. */
@NullMarked
package org.nasion.format.curry;

import org.jspecify.annotations.NullMarked;
