/** Reads, checks, plans, caches and runs a study. */
@NullMarked
package org.nasion.engine;

import org.jspecify.annotations.NullMarked;
