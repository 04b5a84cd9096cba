/** Neuroscan continuous recordings. */
@NullMarked
package org.nasion.format.neuroscan;

import org.jspecify.annotations.NullMarked;
