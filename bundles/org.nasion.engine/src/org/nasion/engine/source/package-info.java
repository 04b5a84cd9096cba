/** Finding a study's files, and reading them as recordings. */
@NullMarked
package org.nasion.engine.source;

import org.jspecify.annotations.NullMarked;
