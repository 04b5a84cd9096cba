/** Trials as rows of numbers with classes, and how they are split and shuffled. */
@NullMarked
package org.nasion.stage.decoding.trials;

import org.jspecify.annotations.NullMarked;
