/** Woody's alignment. */
@NullMarked
package org.nasion.stage.woody;

import org.jspecify.annotations.NullMarked;
