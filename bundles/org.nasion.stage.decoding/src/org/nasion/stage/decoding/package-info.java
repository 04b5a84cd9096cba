/** Decoding stages. */
@NullMarked
package org.nasion.stage.decoding;

import org.jspecify.annotations.NullMarked;
