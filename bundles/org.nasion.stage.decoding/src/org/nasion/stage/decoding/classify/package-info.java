/** Decoding the class of each trial. */
@NullMarked
package org.nasion.stage.decoding.classify;

import org.jspecify.annotations.NullMarked;
