/** Homer fNIRS recordings. */
@NullMarked
package org.nasion.format.homer;

import org.jspecify.annotations.NullMarked;
