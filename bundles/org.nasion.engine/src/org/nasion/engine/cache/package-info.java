/** Keeping steps' results on disk, under digests of all that they depend on. */
@NullMarked
package org.nasion.engine.cache;

import org.jspecify.annotations.NullMarked;
