/** Readers and writers of recordings. */
@NullMarked
package org.nasion.core.format;

import org.jspecify.annotations.NullMarked;
