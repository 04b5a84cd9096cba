/** Starts the product. */
@NullMarked
package org.nasion.launcher;

import org.jspecify.annotations.NullMarked;
